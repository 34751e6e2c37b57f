using YardController.Hal;
using YardController.Simulator.Lists;
using YardController.Simulator.Plant;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Tests.Plant;

/// <summary>A plant with no controller, whose outputs a test works by hand. Its retarders start open.</summary>
internal sealed class TestPlant
{
    public static readonly Yard Eight = YardFile.Load("eight");
    public static readonly Yard ThirtyTwo = YardFile.Load("thirty-two");

    private readonly byte[] frame;

    public TestPlant(Site site, Weather? weather = null)
    {
        Plant = new YardPlant(site, weather ?? Weather.Calm);
        frame = new byte[Plant.Map.FrameBytes];
        for (int retarder = 0; retarder < site.Yard.Retarders.Count; retarder++)
        {
            SetStage(retarder, 0);
        }

        Run(1);
        Edges.Clear();
    }

    public TestPlant(Yard yard)
        : this(new Site(yard))
    {
    }

    public YardPlant Plant { get; }

    public List<(int Input, bool High, long TimeMs)> Edges { get; } = [];

    /// <summary>The eight-track yard with one grade throughout, no curves, and very long tracks.</summary>
    public static Yard Slope(double perMille) => Eight with
    {
        Grades = [new Grade(0, perMille)],
        Tracks = [.. Eight.Tracks.Select(track => track with { LengthM = 5000, CurveDeg = 0 })],
    };

    /// <summary>A cut of like four-axle wagons, 15 m long, that meets no air.</summary>
    public static TrueCut Cut(double massT = 40, double resistanceNPerKN = 2, int wagons = 1, int number = 1, int track = 1, double drag = 0)
    {
        var wagon = new Wagon("test", 4, 15, massT);
        var listed = new Cut(number, track, [.. Enumerable.Repeat(wagon, wagons)]);
        return new TrueCut(listed, [.. listed.Wagons.Select(each => new TrueWagon(each, massT, resistanceNPerKN))]) { DragFactor = drag };
    }

    public void SetStage(int retarder, int stage)
    {
        for (int valve = 0; valve < RetarderValves.Count; valve++)
        {
            SetBit(IoMap.RetarderOutput(retarder) + valve, ((RetarderValves.ForStage(stage) >> valve) & 1) == 1);
        }

        Plant.Apply(frame);
    }

    /// <param name="side">Null stops the machine.</param>
    public void Drive(int points, int? side)
    {
        SetBit(Plant.Map.PointsOutput(points, 0), side == 0);
        SetBit(Plant.Map.PointsOutput(points, 1), side == 1);
        Plant.Apply(frame);
    }

    public void Signal(bool clear, double speedMPerS)
    {
        frame[IoMap.PushSpeedByte] = (byte)Math.Round(100 * speedMPerS);
        SetBit(IoMap.SignalClearOutput, clear);
        Plant.Apply(frame);
    }

    public void Run(double seconds)
    {
        long end = Plant.StepCount + (long)Math.Round(seconds * YardPlant.StepsPerS);
        RunUntil(() => Plant.StepCount >= end);
    }

    public void RunToRest() => RunUntil(() => Plant.StillS > 2, stepFirst: true);

    public void RunUntil(Func<bool> done, bool stepFirst = false)
    {
        for (double limitS = Plant.TimeS + 10_000; stepFirst || !done(); stepFirst = false)
        {
            Assert.IsLessThan(limitS, Plant.TimeS, "The awaited state never came.");
            Plant.Step();
            foreach (int edge in Plant.Inputs.Edges)
            {
                Edges.Add((edge / 2, edge % 2 == 1, Plant.StepCount * YardPlant.StepMs));
            }

            Plant.Inputs.ClearEdges();
        }
    }

    public IncidentKind[] Incidents() => [.. Plant.Incidents.Select(incident => incident.Kind)];

    private void SetBit(int output, bool high) =>
        frame[output / 8] = (byte)((frame[output / 8] & ~(1 << (output % 8))) | ((high ? 1 : 0) << (output % 8)));
}
