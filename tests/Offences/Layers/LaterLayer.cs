using YardController.Offences.Layers.State;

namespace YardController.Offences.Layers.Control;

public class Planner : Hook, IListener
{
    public static void Plan() => Caller.Tell(Plan);

    public void Hear() => Plan();

    public override void Run() => Plan();
}

public sealed class Eavesdropper : IListener
{
    void IListener.Hear() => Planner.Plan();
}
