using YardController.Firmware;
using YardController.Simulator.Faults;
using YardController.Simulator.Link;
using YardController.Simulator.Lists;
using YardController.Simulator.Plant;
using YardController.Simulator.Rig;
using YardController.Simulator.Studies;
using YardController.Simulator.Tests.Plant;

namespace YardController.Simulator.Tests.Safety;

/// <summary>The real firmware and its operator on the eight-track yard, which it has come to know, with a short train and everything that was said.</summary>
internal sealed class Scenario
{
    public static readonly Wagon Loaded = new("loaded", 4, 15, 70);
    public static readonly Wagon Empty = new("empty", 4, 19.74, 20);

    /// <summary>Its cuts take the first points left and right in turn.</summary>
    public static readonly Train Usual = TrainOf(
        (1, [Loaded]), (8, [Loaded, Empty]), (3, [Loaded]), (6, [Loaded, Empty]), (2, [Empty]), (7, [Loaded]), (4, [Loaded, Loaded]), (5, [Loaded]), (1, [Loaded]));

    private static readonly Lazy<int[]> Learned = new(LearnSite);
    private static readonly MemoryStorage Stored = StoredYard.Of(TestPlant.Eight).Storage;

    private Supervisor? supervisor;

    public Scenario(Train? train = null)
    {
        Shift = Shift.WithFirmware(new YardPlant(new Site(TestPlant.Eight, 1), Weather.Calm), Stored.Copy(), Boot);
        Rig.Terminal.Received += Heard.Add;
        Rig.Terminal.Sent += Sent.Add;
        Shift.Begin(train ?? Usual, 0);
    }

    public Shift Shift { get; }

    public HumpRig Rig => Shift.Rig;

    public YardPlant Plant => Rig.Plant;

    public ConsoleOperator Operator => (ConsoleOperator)Shift.Operator;

    public Controller Controller => supervisor!.Controller;

    public Hump Hump => Controller.Hump!;

    public List<ConsoleLine> Heard { get; } = [];

    public List<string> Sent { get; } = [];

    public IEnumerable<string> Alarms => Operator.Opinion.Alarms.Select(alarm => alarm.Message);

    public static Train TrainOf(params (int Track, Wagon[] Wagons)[] cuts) => new([.. cuts.Select((cut, index) => new Cut(index + 1, cut.Track, cut.Wagons))]);

    /// <summary>The number of the detector at a position on the way to a track.</summary>
    public static int Detector(double positionM, int track = 1)
    {
        Route route = new YardPlant(new Site(TestPlant.Eight), Weather.Calm).Routes[track - 1];
        return TestPlant.Eight.Detectors.Index().Where(each => route.Takes(each.Item.Leg)).MinBy(each => Math.Abs(each.Item.PositionM - positionM)).Index + 1;
    }

    public TrueCut Cut(int number) => Plant.Train.Cuts.First(cut => cut.Listed.Number == number);

    public Fault Inject(string fault) => Rig.Faults.Inject(FaultPlan.Parse(fault, Plant.Yard));

    public void RunUntil(Func<bool> done)
    {
        while (!done())
        {
            Assert.IsTrue(Shift.Step(), $"The awaited state never came. Alarms: {string.Join("; ", Alarms)}");
        }
    }

    public void Run(double seconds)
    {
        double endS = Plant.TimeS + seconds;
        RunUntil(() => Plant.TimeS >= endS);
    }

    public void RunUntilCutAt(int number, double frontM) => RunUntil(() => Cut(number).FrontM >= frontM);

    public void RunUntilAlarm(string message) => RunUntil(() => Alarms.Contains(message));

    /// <summary>Types a line, with the operator looking on.</summary>
    /// <returns>Its final line.</returns>
    public string Type(string line)
    {
        string? answer = null;
        Rig.Terminal.Send(line, final => answer = final.Raw);
        while (answer is null)
        {
            Rig.Step();
        }

        return answer;
    }

    public IEnumerable<ConsoleLine> Events(string name) => Heard.Where(line => line.Kind == LineKind.Event && line.Name == name);

    public void AssertStopped()
    {
        Run(0.3);
        Assert.IsFalse(Plant.Locomotive.SignalClear, "The signal is still clear.");
    }

    /// <summary>The operator and the crew bring the train to its end, with no throw under a cut and no wheel lift.</summary>
    /// <param name="commands">Lines that the recovery must have used.</param>
    public TrainResult Finish(params string[] commands)
    {
        TrainResult train = Shift.Finish();
        Assert.IsNull(train.Failure);
        Assert.IsEmpty(train.Incidents.Where(incident => incident.Kind is IncidentKind.PointsUnderCut or IncidentKind.WheelLift));
        Assert.IsTrue(Controller.Watch.LastException is null or InjectedException, $"{Controller.Watch.LastException}");
        Assert.IsEmpty(commands.Except(Sent.SkipWhile(line => line != ConsoleLines.Release)));
        return train;
    }

    /// <summary>As <see cref="Finish"/>, and the hump works again: the last cut couples in its own track, and no alarm is left.</summary>
    public TrainResult Recover(params string[] commands)
    {
        TrainResult train = Finish(commands);
        Assert.IsFalse(train.Cuts[^1].Misrouted || train.Cuts[^1].Damaging, $"{train.Cuts[^1].Outcome} {train.Cuts[^1].Opinion.DivertedBecause}. Alarms: {string.Join("; ", Alarms)}");
        Assert.AreEqual("ok", Type(ConsoleLines.Clear));
        return train;
    }

    private static int[] LearnSite()
    {
        var site = new Site(TestPlant.Eight, 1);
        Supervisor? learner = null;
        var shift = Shift.WithFirmware(new YardPlant(site, Weather.Calm), Stored.Copy(), board => (learner = new Supervisor(board)).RunCycle);
        for (int index = 1; index <= 8; index++)
        {
            shift.Hump(Traffic.Generate(site, index), index);
        }

        return learner!.Controller.Hump!.Site.Export();
    }

    private Action Boot(Hal.IBoard board)
    {
        supervisor = new Supervisor(board);
        supervisor.Controller.Hump?.Site.Import(Learned.Value);
        return supervisor.RunCycle;
    }
}
