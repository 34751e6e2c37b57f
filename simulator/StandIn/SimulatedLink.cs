using System.Text;
using YardController.Simulator.Link;
using YardController.Simulator.Plant;
using YardController.Simulator.Rig;
using YardController.Simulator.Technician;

namespace YardController.Simulator.StandIn;

/// <summary>The line to the firmware on a rig. Nothing else may send lines to that rig, or the answers would mix.</summary>
public sealed class SimulatedLink : ISimulatedLink
{
    private readonly Queue<string> lines = new();

    public SimulatedLink(HumpRig rig)
    {
        Rig = rig;
        rig.Terminal.Received += Take;
    }

    public HumpRig Rig { get; }

    public string Name => "The simulated board";

    public void Send(string line) => Rig.Board.Serial.HostSend(Encoding.Latin1.GetBytes(line + "\n"));

    public string? Receive(TimeSpan patience)
    {
        for (long steps = (long)Math.Round(patience.TotalMilliseconds / YardPlant.StepMs); steps > 0 && lines.Count == 0; steps--)
        {
            Rig.Step();
        }

        return lines.TryDequeue(out string? line) ? line : null;
    }

    public ISimLines SimLinesFor(ConsoleClient client, Action<Action> quietly) => new SimLines(Rig, client, quietly);

    public void Dispose() => Rig.Terminal.Received -= Take;

    private void Take(ConsoleLine line) => lines.Enqueue(line.Raw);
}
