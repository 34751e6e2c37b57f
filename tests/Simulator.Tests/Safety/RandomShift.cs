using YardController.Firmware;
using YardController.Firmware.Host.Terminal;
using YardController.Hal;
using YardController.Simulator.Link;
using YardController.Simulator.Lists;
using YardController.Simulator.Plant;
using YardController.Simulator.Rig;
using YardController.Simulator.Tests.Link;
using YardController.Simulator.Tests.Plant;

namespace YardController.Simulator.Tests.Safety;

/// <summary>A seeded run of console lines, switches and restarts on the eight-track yard, under a <see cref="FrameChecker"/>.</summary>
internal sealed class RandomShift
{
    private const int Tracks = 8;

    private readonly Random random;
    private readonly HumpRig rig;
    private readonly List<string> story = [];

    // The tower's own book, from the board's answers alone.
    private readonly HashSet<int> closed = [];
    private readonly HashSet<int> untold = [];
    private readonly HashSet<int> guarded = [];
    private bool inService;
    private bool closuresInDoubt;
    private FrameChecker checker = null!;
    private Supervisor firmware = null!;
    private string? breach;
    private int trains;

    public RandomShift(int seed)
    {
        random = new Random(seed);
        rig = new HumpRig(new YardPlant(new Site(TestPlant.Eight, seed), Weather.Calm), Boot, Desk.StoredFor("eight").Storage.Copy());
        rig.Terminal.Sent += line => checker.TakeLine(line);
        rig.Terminal.Received += Hear;
        story.Add($"seed {seed}");
    }

    /// <summary>The limits and states that the run has met, so that a test can tell that it was not idle.</summary>
    public HashSet<string> Met { get; } = [];

    /// <summary>False edges, false words and other yards. Nothing can then be asked of the wagons, but the frames must keep their rules.</summary>
    public void RunWild(int moves)
    {
        for (; moves > 0; moves--)
        {
            Pick<Action>(UseTrack, UseTrack, TurnSwitch, TypeAnything, TypeAnything, OverrideAnything, FlipInput, Rarely, BringBack, BringBack)();
            Run(Pick(0, 1, 5, 30, 200));
        }
    }

    /// <summary>Trains roll, and the tower never lies. No wheel may lift, no points move under a cut, and no cut enter a protected track.</summary>
    public void RunHonest(int trainCount)
    {
        for (; trainCount > 0; trainCount--)
        {
            var train = new Train([.. Enumerable.Range(1, 8).Select(number => new Cut(number, Track(), [Pick(Scenario.Loaded, Scenario.Empty)]))]);
            rig.Plant.PlaceTrain(train, trains++);
            Restart();
            Type(["zone clear", .. closed.Where(_ => random.Next(2) == 0).Select(track => $"open {track}").ToArray(), .. TrackLines(), .. ConsoleLines.Train(train)]);
            ThrowByHand();
            Type("release");
            for (int moves = 0; moves < 40; moves++)
            {
                Pick<Action>(UseTrack, () => Type("clear", "release"), () => Type("clear", "release"), StopOrTest, Override, Override, () => { })();
                for (int looks = random.Next(100); looks > 0; looks--)
                {
                    Run(10);
                    CheckWagons();
                }
            }

            Type("stop");
            Run(2000);
        }
    }

    private Action Boot(IBoard board)
    {
        checker = new FrameChecker(board, text => breach ??= text)
        {
            Objection = () => untold.Except(closed).Any() ? "a free length is untold" : closuresInDoubt ? "a closure may have been lost" : null,
            Cleared = () => inService = true,
            StartedAfresh = () =>
            {
                untold.UnionWith(inService ? Enumerable.Range(1, Tracks) : []);
                guarded.Clear();
            },
        };
        return (firmware = new Supervisor(checker)).RunCycle;
    }

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private int Track() => random.Next(Tracks) + 1;

    private void Hear(ConsoleLine line)
    {
        Met.Add(line.Kind == LineKind.Error ? $"error {line.Code}" : $"{line.Kind} {line.Name}");
        if (line is { Kind: LineKind.Event, Name: "diverted" } && line.Fields["reason"] == "override")
        {
            Met.Add("sent elsewhere");
            Check(!closed.Contains(line["track"]), "a cut was sent to a closed track");
        }

        if (line is { Kind: LineKind.Event, Name: "protected" })
        {
            guarded.Add(line["track"]);
        }

        switch (line.Kind == LineKind.Ok ? rig.Terminal.Asking?.Split(' ') : null)
        {
            case ["close", var track]:
                closed.Add(int.Parse(track, null));
                inService = true;
                break;
            case ["open", var track]:
                closed.Remove(int.Parse(track, null));
                guarded.Remove(int.Parse(track, null));
                break;
            case ["free", var track, _]:
                untold.Remove(int.Parse(track, null));
                inService = true;
                break;
            case ["closures", "complete"]:
                closuresInDoubt = false;
                break;
        }
    }

    private void Run(int cycles)
    {
        for (; cycles > 0; cycles--)
        {
            rig.Step();
            breach ??= firmware.Controller.Watch.LastException?.ToString();
            Check(breach is null, breach);
            if (firmware.Controller.Alarms.Count == Firmware.Core.Alarms.Capacity)
            {
                Met.Add("alarms full");
            }
        }
    }

    private void Check(bool holds, string? otherwise)
    {
        if (!holds)
        {
            Assert.Fail($"At {rig.Plant.TimeS:0.00} s {otherwise}.\n{story[0]}, after: {string.Join(" | ", story.TakeLast(25))}");
        }
    }

    private void Type(params string[] lines)
    {
        foreach (string line in lines)
        {
            story.Add(line);
            rig.Terminal.Send(line);
            for (int cycles = 0; !rig.Terminal.Idle; cycles++)
            {
                Check(cycles < 6000, "a line got no answer");
                Run(1);
            }
        }
    }

    private void CheckWagons()
    {
        Incident? harm = rig.Plant.Incidents.FirstOrDefault(incident => incident.Kind is IncidentKind.WheelLift or IncidentKind.PointsUnderCut);
        Check(harm is null, harm?.ToString());
        foreach (int track in guarded)
        {
            int leg = rig.Plant.Yard.Tracks[track - 1].Leg;
            Check(!rig.Plant.Rails.Bodies.Any(body => body.Leg == leg && body.SpeedMPerS > 1.5), $"a cut rolls in protected track {track}");
            while (leg != 0 && rig.Plant.Points[(leg - 1) / 2].Blades != leg % 2)
            {
                leg = rig.Plant.Yard.Points[(leg - 1) / 2].Leg;
            }

            Check(leg != 0, $"no points lie away from protected track {track}");
        }
    }

    private IEnumerable<string> TrackLines() =>
        [.. closed.Select(track => $"close {track}"), .. rig.Plant.ReadFreeLengthsM().Select((freeM, at) => ConsoleLines.FreeLength(at + 1, Math.Min(freeM, 600))), "closures complete"];

    private void UseTrack() => Type(Pick($"close {Track()}", $"open {Track()}", $"open {Track()}", $"redirect {Track()} {Track()}"));

    private void StopOrTest() => Type(Pick("silence", "tracks", "alarms", $"reroute {Track()} {Track()}", $"throw {Track()} left", $"brake {Track()} 4", "save", "health", "stop"));

    /// <summary>Only orders that brake no less than is needed: a cut that runs away may rebound onto points.</summary>
    private void Override()
    {
        int cut = rig.Plant.Train.Cuts.LastOrDefault(each => each.LeftTrainS is not null)?.Listed.Number ?? 1;
        int retarder = Pick(1, Track() + 1);
        Type(Pick(
            $"override cut {cut} {Track()}", $"override cut {cut} {Track()}", $"override cut {Track()} {Track()}", $"automatic cut {cut}", $"override push {Pick("0.5", "1.2", "2.2")}",
            $"override stage {retarder} {Pick(3, 4)}", $"override exit {retarder} {Pick("1.5", "3", "8")}", $"automatic retarder {retarder}", "automatic all"));
    }

    private void OverrideAnything() => Type(Pick(
        $"override cut {random.Next(10)} {random.Next(10)}", $"override cut @{random.Next(10)} {Track()}", $"automatic cut {Track()}", $"override push {random.Next(4)}",
        $"override stage {random.Next(11)} {random.Next(6)}", $"override exit {random.Next(11)} {random.Next(10)}", $"automatic retarder {random.Next(11)}",
        "automatic push", "automatic all", "overrides"));

    private void TurnSwitch()
    {
        int input = Pick(IoMap.EmergencyLoopInput, IoMap.MaintenanceKeyInput);
        story.Add($"flip {input}");
        rig.Plant.Inputs.Set(input, !rig.Plant.Inputs.IsHigh(input));
        Type(Pick<string[]>([], ["clear", "release"]));
    }

    private void FlipInput()
    {
        int input = Pick(random.Next(rig.Plant.Inputs.Count), rig.Plant.Map.FirstPointsInput + random.Next(rig.Plant.Map.Points * IoMap.InputsPerPoints));
        bool level = rig.Plant.Inputs.IsHigh(input);
        story.Add($"pulse {input}");
        rig.Plant.Inputs.Set(input, !level);
        Run(Pick(1, 3, 50));
        Type(Pick<string[]>([], ["clear", "release"]));
        rig.Plant.Inputs.Set(input, level);
    }

    private void TypeAnything() => Type(Pick(
        "release", "stop", "clear", "silence", "emergency", "zone clear", "aside", "train drop", "lamps", "save", "forget", "cuts all", "health", "record start", "record stop",
        $"abandon {Track()}", $"resume {Track()}", $"remove {Track()}", $"reroute {Track()} {random.Next(10)}", $"insert {Track()} 9 {Track()} 2/9/{random.Next(90)}",
        $"throw {random.Next(9)} {Pick("left", "right")}", $"brake {random.Next(11)} {random.Next(6)}", $"free {random.Next(10)} {random.Next(700)}",
        new string('x', LineReader.MaxLength + random.Next(2))));

    private void Rarely() => Pick<Action>(Restart, CloseAndRestart, LoadYard, FillAlarms, FillList, Flood)();

    /// <summary>Does all that a tower would to get the signal clear again, but for one step.</summary>
    private void BringBack()
    {
        Prepare(omitted: Pick(null, null, "zone clear", "closures complete", $"free {Track()} "));
        Type("clear", "release");
    }

    private void Prepare(string? omitted)
    {
        (rig.EmergencyLoopClosed, rig.MaintenanceKey) = (true, false);
        Run(510);
        string[] lines = ["stop", "zone clear", "train drop", .. TrackLines(), .. ConsoleLines.Train(Desk.TrainFor(Track(), Track()))];
        Type([.. lines.Where(line => omitted is null || !line.StartsWith(omitted, StringComparison.Ordinal))]);
    }

    private void CloseAndRestart()
    {
        BringBack();
        Type($"close {Track()}");
        Restart();
        BringBack();
    }

    private void ThrowByHand()
    {
        Run(200);
        rig.MaintenanceKey = true;
        for (int throws = 0; throws < 12; throws++)
        {
            Run(100);
            CheckWagons();
            Type($"throw {random.Next(1, Tracks)} {Pick("left", "right")}");
        }

        rig.MaintenanceKey = false;
        Run(100);
    }

    /// <summary>The board may lose a closure, but must then not clear the signal until it is told that it has them all.</summary>
    private void Restart()
    {
        story.Add("restart");
        rig.Restart();
        Run(20);
        List<ConsoleLine> heard = [];
        rig.Terminal.Received += heard.Add;
        Type("tracks");
        rig.Terminal.Received -= heard.Add;
        int[] shown = [.. heard.Where(line => line is { Kind: LineKind.Data, Name: "track" } && line["closed"] == 1).Select(line => line["track"])];
        closuresInDoubt |= closed.Except(shown).Any();

        // A track that was opened while cuts moved comes back closed, which harms nobody.
        closed.UnionWith(shown);
    }

    private void LoadYard()
    {
        rig.MaintenanceKey = false;
        Run(5);
        rig.MaintenanceKey = true;
        Run(5);
        Type(["stop", .. YardLoadingTests.TwoTracks, "clear", "zone clear", "release", .. ConsoleLines.Yard(TestPlant.Eight)]);

        // Tracks that the small yard did not have are asked for again.
        Type([.. closed.Select(track => $"close {track}")]);
    }

    /// <summary>Forty detectors chatter, and then the loop opens and edges are lost.</summary>
    private void FillAlarms()
    {
        story.Add("chatter");
        for (int edge = 0; edge < 400; edge++)
        {
            rig.Plant.Inputs.Set(IoMap.FirstDetectorInput + 60 + (edge / 10), edge % 2 == 0);
            Run(1);
        }

        Prepare(omitted: null);
        rig.EmergencyLoopClosed = false;
        Run(5);
        rig.Board.LosingEdges = true;
        foreach (bool on in new[] { true, false })
        {
            rig.MaintenanceKey = on;
            Run(5);
        }

        rig.Board.LosingEdges = false;
        Run(5);
        Type("clear", "release");
    }

    private void FillList() =>
        Type([.. ConsoleLines.Train(Desk.TrainFor([.. Enumerable.Range(0, Pick(254, 256)).Select(_ => Track())])), "train extend 1", "insert 5 9 1 4/14/60", "train end"]);

    /// <summary>More edges than the board's ring holds, each of them an event.</summary>
    private void Flood()
    {
        Type("watch on");
        for (int edge = 0; edge < 2400; edge++)
        {
            rig.Plant.Inputs.Set(IoMap.FirstDetectorInput + 110 + (edge / 2 % 20), edge % 2 == 0);
            Run(edge % 200 == 199 ? 1 : 0);
        }

        Run(450);
        Type("watch off");
    }
}
