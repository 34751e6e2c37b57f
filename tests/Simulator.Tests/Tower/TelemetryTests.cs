using CsCheck;
using YardController.Firmware.Host.Telemetry;
using YardController.Simulator.Link;
using YardController.Simulator.Lists;
using YardController.Simulator.Plant;
using YardController.Simulator.Rig;
using YardController.Simulator.Studies;
using YardController.Simulator.Tower;
using YardController.Simulator.Tower.Belief;
using YardController.Simulator.Yards;
using CutProgress = YardController.Firmware.Model.CutProgress;

namespace YardController.Simulator.Tests.Tower;

[TestClass]
public sealed class TelemetryTests
{
    private const double LineBytesPerS = 11_520;

    [TestMethod]
    public void TheStreamIsOffUntilAskedForAndEndsByItself()
    {
        Crest crest = new Crest(Crest.Eight()).Bring(2);
        Assert.AreEqual(0, StreamBytes(crest));
        crest.Client.Require("telemetry start");
        crest.Run((TelemetryCommands.LeaseMs / 1000) + 1);
        int bytes = StreamBytes(crest);
        crest.Run(5);

        Assert.IsGreaterThan(0, bytes);
        Assert.AreEqual(bytes, StreamBytes(crest));
        Assert.IsFalse(crest.Client.Ask("telemetry renew").IsOk);
    }

    [TestMethod]
    public void TheViewFollowsAWholeTrainOnThirtyTwoWithinTheLinesRate()
    {
        var crest = new Crest(YardFile.Load("thirty-two"));
        HumpView view = Follow(crest);
        crest.Bring(Traffic.Generate(crest.Plant.Site, 0)).Client.Require(ConsoleLines.Release);
        long longestGapMs = 0;
        long lastMs = crest.Station.NowMs;
        crest.Client.Received += line =>
        {
            if (line.Raw.StartsWith(HumpView.StreamPrefix, StringComparison.Ordinal))
            {
                (longestGapMs, lastMs) = (Math.Max(longestGapMs, crest.Station.NowMs - lastMs), crest.Station.NowMs);
            }
        };
        HashSet<int> arrived = [];
        HashSet<int> backFromArrival = [];
        crest.Client.Received += _ =>
        {
            backFromArrival.UnionWith(view.Cuts.Where(cut => arrived.Contains(cut.Serial) && view.IsFollowed(cut)).Select(cut => cut.Serial));
            arrived.UnionWith(view.Cuts.Where(cut => view.ProgressOf(cut) == CutProgress.Arrived && !view.IsFollowed(cut) && cut.Measured.Count > 0).Select(cut => cut.Serial));
        };
        List<double> errorsM = [];
        while (crest.Count("arrived") < crest.Plant.Train.Cuts.Count && crest.Plant.TimeS < 3000)
        {
            crest.Client.Require("telemetry renew");
            crest.Run(10);
            errorsM.AddRange(view.Cuts.Where(cut => view.ProgressOf(cut) == CutProgress.Rolling)
                .Select(cut => Math.Abs(cut.Movement!.At(crest.Station.NowMs).FrontM - crest.Plant.Train.Cuts[cut.Serial].FrontM)));
        }

        crest.Run(5);
        Assert.IsGreaterThan(50, errorsM.Count);
        Assert.IsEmpty(backFromArrival, "A cut must stay in the diagram until its roll-out is reported.");

        // A busy hump spaces its samples out, and a retarder may brake a cut hard between two.
        Assert.IsLessThan(4, errorsM.Max());
        Assert.IsLessThan(0.5, errorsM.Average());
        Assert.IsLessThan(TowerSession.StaleMs, longestGapMs, "The page would have shown a lost link.");
        Assert.IsLessThan(0.1 * LineBytesPerS, StreamBytes(crest) / crest.Plant.TimeS);
        AssertAgrees(view, crest);
        Assert.AreEqual(crest.Count("rollout"), view.Cuts.Count(cut => cut.RollOut is not null));
        foreach (CutView cut in view.Cuts)
        {
            Assert.AreEqual(CutProgress.Arrived, view.ProgressOf(cut));
            Assert.HasCount(3, cut.Exits);
        }

        // A plan is sent only while the planner is not behind with it, which on a busy hump may be never.
        CutView[] withPlans = [.. view.Cuts.Where(cut => cut.Planned.Count > 0)];
        Assert.IsGreaterThan(0.9 * view.Cuts.Count(), withPlans.Length);
        foreach (CutView cut in withPlans)
        {
            // The first plan cannot know the cut's resistance, but it must be of the same run.
            SpeedPoint planned = cut.Planned[cut.Planned.Count * 2 / 3];
            Assert.AreEqual(cut.Measured.MinBy(point => Math.Abs(point.FrontM - planned.FrontM)).SpeedMPerS, planned.SpeedMPerS, 2);
        }
    }

    [TestMethod]
    public void AtTheFullRateTheStreamNeitherStarvesThePlannerNorGoesStale()
    {
        var site = new Site(YardFile.Load("thirty-two"), 101);
        var shift = Shift.WithFirmware(new YardPlant(site, Weather.Calm));
        for (int index = 1; index <= 8; index++)
        {
            shift.Hump(Traffic.Generate(site, -index), -index);
        }

        YardPlant plant = shift.Rig.Plant;
        var view = new HumpView(site.Yard);
        (double heardS, double askedS, double longestGapS) = (plant.TimeS, double.MinValue, 0);
        shift.Rig.Terminal.Received += line =>
        {
            if (line.Raw.StartsWith(HumpView.StreamPrefix, StringComparison.Ordinal))
            {
                longestGapS = plant.Locomotive.SignalClear ? Math.Max(longestGapS, plant.TimeS - heardS) : longestGapS;
                heardS = plant.TimeS;
                view.Hear(line);
            }
        };
        var score = new Score();
        for (int index = 0; index < 3; index++)
        {
            for (shift.Begin(Traffic.Generate(site, index), index); shift.Step();)
            {
                if (plant.TimeS - askedS > 10)
                {
                    shift.Rig.Terminal.Send(askedS < 0 ? "telemetry start" : "telemetry renew", answer => Assert.AreEqual(LineKind.Ok, answer.Kind));
                    askedS = plant.TimeS;
                }
            }

            score.Add(Score.Of(shift.Result()));
        }

        Assert.AreEqual((0, 0.0), (score.FalseStops, score.DamagingShare));
        Assert.IsGreaterThan(340, score.WagonsPerHour);
        Assert.IsEmpty(view.Cuts.TakeLast(score.Cuts).Where(cut => cut.Planned.Count == 0).Select(cut => cut.Serial), "The lesser records must get their turn.");
        Assert.IsInRange(0.2, 2.5, longestGapS, "The page would have shown a lost link.");
    }

    [TestMethod]
    public void AHostThatJoinsInMidTrainLearnsTheWholeState()
    {
        Crest crest = new Crest(Crest.FortyEight()).Bring(48, 1, 30, 7, 19, 44, 2, 11);
        crest.Client.Require(["close 40", "redirect 5 6", ConsoleLines.Release]);
        crest.RunUntil(() => crest.Count("rolling") == 3);
        crest.Client.Require(ConsoleLines.Stop);
        crest.RunUntil(() => crest.Count("rollout") == crest.Count("rolling"));
        HumpView view = Follow(crest);
        crest.Run(6);

        AssertAgrees(view, crest);
        Assert.AreEqual("48 1 30 7 19 44 2 11", string.Join(' ', view.Cuts.Select(cut => cut.Track)));
        Assert.AreEqual(CutProgress.InTrack, view.ProgressOf(view.Cuts.ElementAt(2)));
        Assert.IsTrue(view.Tracks[39]!.Closed);
        Assert.AreEqual(6, view.Tracks[4]!.CutsTo);
    }

    [TestMethod]
    public void AListIsSplitForTheBoardsLayoutJustAsForTheYardFile()
    {
        Yard file = YardFile.Load(Path.Combine(AppContext.BaseDirectory, "examples", "lopsided.toml")) with { StageForcesKN = [3, 7, 12, 20] };
        Yard board = BoardLayout.Read(new Crest(file).Client, TimeSpan.FromSeconds(2));
        var random = new Random(1);
        Cut[] cuts = [.. Enumerable.Range(1, 300).Select(number =>
            new Cut(number, random.Next(1, 14), [.. Enumerable.Range(0, random.Next(2, 8)).Select(_ => new Wagon("w", 4, 14, random.Next(16, 91)))]))];

        Train expected = CutSplitter.Split(cuts, file);
        Assert.IsNotEmpty(expected.Warnings);
        CollectionAssert.AreEqual(expected.Warnings.ToList(), CutSplitter.Split(cuts, board).Warnings.ToList());
    }

    [TestMethod]
    public void EditsOfTheListReachTheView()
    {
        Crest crest = new Crest(Crest.Eight()).Bring(1, 2, 3, 4, 5);
        HumpView view = Follow(crest);
        crest.Run(2);
        crest.Client.Require(["remove 2", "reroute 5 8", "insert 4 9 7 4/15/50", "remove 1"]);
        crest.Run(2);

        Assert.AreEqual("3>3 9>7 4>4 5>8", string.Join(' ', view.Cuts.Select(cut => $"{cut.Number}>{cut.Track}")));
    }

    [TestMethod]
    public void ADamagedLineIsReadOrRefusedButBreaksNothing() =>
        Gen.String[Gen.Char["TWCERXKLPV0123o?~"], 0, 40].Sample(
            letters =>
            {
                var view = new HumpView(Crest.Eight());
                try
                {
                    view.Hear(ConsoleLine.Parse(HumpView.StreamPrefix + letters));
                }
                catch (FormatException)
                {
                    // The session then asks for the whole state again.
                }

                return view.Cuts.All(cut => cut.RoutedTrack is >= 1 and <= 8);
            },
            seed: "0N0XIzNsQ0O2",
            iter: 300,
            threads: 1);

    private static HumpView Follow(Crest crest)
    {
        var view = new HumpView(BoardLayout.Read(crest.Client, TimeSpan.FromSeconds(2)));
        crest.Client.Require("telemetry start");
        crest.Client.Received += view.Hear;
        return view;
    }

    private static int StreamBytes(Crest crest) =>
        crest.Heard.Where(line => line.Raw.StartsWith(HumpView.StreamPrefix, StringComparison.Ordinal)).Sum(line => line.Raw.Length + 2);

    private static void AssertAgrees(HumpView view, Crest crest)
    {
        IEnumerable<int> outputs = Enumerable.Range(0, 8 * crest.Plant.Map.FrameBytes);
        CollectionAssert.AreEqual(outputs.Where(crest.Plant.IsHigh).ToList(), outputs.Where(view.Output).ToList());
        Assert.IsTrue(crest.Plant.Points.All(points => view.Contact(points.Index, points.Side) && view.CommandedSide(points.Index) == points.Side));
        foreach (ConsoleLine track in crest.Client.Require("tracks"))
        {
            Assert.AreEqual(track["standing_free_mm"] / 1000.0, view.Tracks[track["track"] - 1]!.StandingFreeM, 0.11);
        }
    }
}
