using System.Text;
using YardController.Simulator.Plant;
using YardController.Simulator.Rig;

namespace YardController.Simulator.Link;

/// <summary>The line to the firmware on a rig. Nothing else may send lines to that rig, or the answers would mix.</summary>
public sealed class SimulatedLink : ILink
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

    public void Dispose() => Rig.Terminal.Received -= Take;

    private void Take(ConsoleLine line) => lines.Enqueue(line.Raw);
}
