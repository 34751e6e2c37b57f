namespace YardController.Offences.Layers;

/// <summary>Innocent: the root sees every layer.</summary>
public sealed class Hump
{
    public Control.Planner? Planner;
    public Host.Terminal? Terminal;
}
