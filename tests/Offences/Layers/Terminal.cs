namespace YardController.Offences.Layers.Host;

/// <summary>Innocent: the host sees the root.</summary>
public sealed class Terminal
{
    public Hump? Hump;
}
