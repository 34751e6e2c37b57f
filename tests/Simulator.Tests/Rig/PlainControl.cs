using YardController.Hal;
using YardController.Simulator.Lists;
using YardController.Simulator.Plant;
using YardController.Simulator.Rig;

namespace YardController.Simulator.Tests.Rig;

/// <summary>
/// A crude controller that reads the truth, so that the rig, the faults and the study can be tested
/// apart from the firmware. It pushes slowly, sets each route in time, and brakes whatever is too fast.
/// </summary>
internal sealed class PlainControl(YardPlant plant, IBoard board) : IOperator
{
    private const byte PushCmPerS = 90;

    private readonly byte[] frame = new byte[plant.Map.FrameBytes];
    private readonly int[] edges = new int[64];
    private readonly int[] timesMs = new int[64];

    public static Control Control { get; } = new("plain", Start);

    public TrainOpinion Opinion { get; } = new();

    public bool Finished => true;

    public string Obstacle => "The test holds it.";

    public bool Clear { get; set; } = true;

    public List<(int Edge, int TimeMs)> Heard { get; } = [];

    public int BoardFaults { get; private set; }

    public static Shift Start(YardPlant plant, MemoryStorage storage)
    {
        PlainControl? control = null;
        Action Boot(IBoard board)
        {
            board.Wire(plant.Map);
            return (control ??= new PlainControl(plant, board)).Cycle;
        }

        return new Shift(new HumpRig(plant, Boot, storage), control!);
    }

    public void Begin(Train train) => Heard.Clear();

    public void Save() => board.Storage.Write(0, [1]);

    public void Attend()
    {
        Array.Clear(frame);
        frame[IoMap.PushSpeedByte] = PushCmPerS;
        Set(IoMap.SignalClearOutput, Clear && !plant.Train.IsEmpty ? 1 : 0);
        Body[] moving = [.. plant.Rails.Bodies.Where(body => body.SpeedMPerS > 0 && body.RearM < body.Route.RetarderEndM)];
        foreach (var (index, retarder) in plant.Yard.Retarders.Index())
        {
            bool tooFast = moving.Any(body => body.SpeedMPerS > (index == 0 ? 4.5 : 2) && body.Route.Takes(retarder.Leg)
                && body.FrontM > retarder.StartM && body.RearM < retarder.EndM);
            Set(IoMap.RetarderOutput(index), RetarderValves.ForStage(tooFast ? 1 : 0));
        }

        foreach (PointMachine points in plant.Points)
        {
            Body? next = moving.FirstOrDefault(body => ListedRoute(body).Takes(points.Layout.Leg) && body.RearM < points.Layout.ToeM + 7);
            if (next is not null && next.FrontM < points.Layout.ToeM - 7)
            {
                Set(plant.Map.PointsOutput(points.Index, ListedRoute(next).Takes(Route.LegBeyond(points.Index, 0)) ? 0 : 1), 1);
            }
        }

        board.Outputs.Write(frame, changed: true);
    }

    private Route ListedRoute(Body body) => plant.Routes[body.Cuts[0].Listed.Track - 1];

    private void Set(int output, int bits) => frame[output / 8] |= (byte)(bits << (output % 8));

    private void Cycle()
    {
        int count = board.Inputs.ReadEdges(edges, timesMs);
        for (int i = 0; i < count; i++)
        {
            Heard.Add((edges[i], timesMs[i]));
        }

        BoardFaults |= board.Inputs.TakeFaults();
    }
}
