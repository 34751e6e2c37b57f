using YardController.Hal;
using YardController.Simulator.Plant;
using YardController.Simulator.Rig;

namespace YardController.Board.Rig;

/// <summary>A shift whose firmware runs on the board's own code, in a simulated cabinet.</summary>
public sealed class WiredHump
{
    /// <param name="runCycles">Takes the inputs and runs the processor for one step of the plant. By default that is <see cref="RunOneCycle"/>.</param>
    public WiredHump(YardPlant plant, Action<WiredHump>? runCycles = null)
    {
        runCycles ??= hump => hump.RunOneCycle();
        Shift = Shift.WithFirmware(plant, boot: Boot);

        Action Boot(IBoard field)
        {
            Cabinet = new Cabinet(field, plant.Yard);
            Runner = new Runner(new RingBoard(Cabinet));
            return () =>
            {
                runCycles(this);
                Cabinet.DeliverOutputs();
            };
        }
    }

    public Shift Shift { get; }

    public Cabinet Cabinet { get; private set; } = null!;

    public Runner Runner { get; private set; } = null!;

    public void RunOneCycle()
    {
        Cabinet.TakeInputs();
        Runner.RunCycle();
    }
}
