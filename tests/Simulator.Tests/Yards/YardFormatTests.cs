using System.Text;
using YardController.Hal;
using YardController.Simulator.Link;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Tests.Yards;

[TestClass]
public sealed class YardFormatTests
{
    private static readonly string FormatOne = Path.Combine(AppContext.BaseDirectory, "Yards", "Samples", "format-1.toml");

    [TestMethod]
    public void FormatOneKeepsItsMeaning()
    {
        var yard = YardFile.Load(FormatOne);

        Assert.AreEqual(("format one", 3, IndicatorKinds.Totz | IndicatorKinds.Othegraven), (yard.Name, yard.OverflowTrack, yard.Indicators));
        Assert.AreEqual("3 8 15 30, 14 2 9", $"{string.Join(' ', yard.StageForcesKN)}, {string.Join(' ', yard.DirectPins)}");
        Assert.AreEqual(new Hump(10, 300, 1.8, 0.15, 0.3, 1, 90), yard.Hump);
        Assert.AreSequenceEqual([new(0, 40), new(32, 12), new(150, 2.5), new(220, 0)], yard.Grades);
        Assert.AreSequenceEqual([new(0, 72, 7, 18, 8, 5, 24, 0.5), new(2, 105, 7, 18, 8, 5, 24, 0.7)], yard.Points);
        Assert.AreEqual(new Retarder(RetarderKind.Master, 0, 35, 60, 10, 0.6, 0.4), yard.Retarders[0]);
        Assert.AreEqual(new Retarder(RetarderKind.Track, 4, 200, 220, 30, 0.6, 0.4), yard.Retarders[3]);
        Assert.AreSequenceEqual([new(1, 1, 1, 300, 100, 140, 15), new(2, 3, 2, 500, 130, 160, 2), new(3, 4, 3, 500, 130, 160, 10)], yard.Tracks);
        Assert.AreSequenceEqual([-6, 5, 20, 33, 45, 61, 64, 80, 150, 198, 225], yard.Detectors.Where(detector => detector.Leg < 2).Select(detector => detector.PositionM));
        Assert.AreSequenceEqual([110.5, 170, 199, 210, 230, 400], yard.Detectors.Where(detector => detector.Leg == 4).Select(detector => detector.PositionM));
        Assert.AreSequenceEqual([(0, 200), (30, 70)], yard.Push.TractiveEffort);
        var push = new PushRun
        {
            DistanceM = 900,
            RampLengthM = 200,
            ArrivalPerMille = 1,
            SpeedLimitKmPerH = 20,
            TrainWagons = 40,
            TrainMassT = 1600,
            TrainLengthM = 650,
            LocomotiveMassT = 90,
            AdhesiveMassT = 80,
            AdhesionNPerKN = 220,
            LocomotiveResistanceNPerKN = 8,
            WagonResistanceNPerKN = 2.5,
            TractiveEffort = yard.Push.TractiveEffort,
            ShiftHours = 7.5,
        };
        Assert.AreEqual(push, yard.Push);
    }

    [TestMethod]
    [DataRow("25", 25)]
    [DataRow("\"25 ‰\"", 25)]
    [DataRow("\"25 per mille\"", 25)]
    [DataRow("\"2,5%\"", 25)]
    [DataRow("\"1:40\"", 25)]
    [DataRow("\"1 in 40\"", 25)]
    [DataRow("\"-1 : 200\"", -5)]
    [DataRow("\"Level\"", 0)]
    public void AGradeMayBeWrittenAsOnADrawing(string written, double perMille) =>
        Assert.AreEqual(perMille, YardText.Parse(YardText.Eight("grade = 15", $"grade = {written}")).Grades[1].PerMille);

    [TestMethod]
    [DataRow("utf-8", true, "\r\n")]
    [DataRow("utf-16", true, "\r\n")]
    [DataRow("utf-16BE", false, "\n")]
    [DataRow("windows-1252", false, "\r")]
    public void EncodingAndLineEndsChangeNothing(string encodingName, bool marked, string lineEnd)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(encodingName) ?? Encoding.GetEncoding(encodingName);
        byte[] bytes = [.. marked ? encoding.Preamble : [], .. encoding.GetBytes(File.ReadAllText(FormatOne).ReplaceLineEndings(lineEnd))];

        Assert.AreSequenceEqual(ConsoleLines.Yard(YardFile.Load(FormatOne)), ConsoleLines.Yard(YardFile.Load(bytes, "saved.toml")));
    }

    [TestMethod]
    public void ANameMayHaveAnyLettersAndASpaceMayBeNoBreak() =>
        Assert.AreEqual("Köln Süd", YardText.Parse(YardText.Eight("name = \"eight\"", "name\u00a0= \"Köln Süd\"")).Name);

    [TestMethod]
    public void EveryStarterLoadsWithItsTracksInOrder()
    {
        for (int tracks = 1; tracks <= 48; tracks++)
        {
            var yard = YardText.Parse(StarterYard.Text(tracks));
            var turns = yard.Tracks.Select(track => string.Concat(yard.LegsTo(track).Skip(1).Select(leg => leg % 2 == 1 ? 'L' : 'R'))).ToList();

            Assert.HasCount(tracks, turns.Distinct());
            Assert.AreSequenceEqual(turns.Order(StringComparer.Ordinal), turns);
        }
    }

    [TestMethod]
    public void TheKeysThatTheStarterOffersCanAllBeSwitchedOn()
    {
        var lines = StarterYard.Text(5).Split('\n').Select(line => System.Text.RegularExpressions.Regex.Replace(line, @"^# (?=\w+ = |\[\[\w+\]\]$)", ""));

        var yard = YardText.Parse(string.Join('\n', lines));

        Assert.AreEqual((1, 450), (yard.Tracks[0].Leg, yard.Tracks[0].LengthM));
        Assert.AreEqual(new PushRun { TractiveEffort = yard.Push.TractiveEffort }, yard.Push);
        Assert.AreSequenceEqual(new PushRun().TractiveEffort, yard.Push.TractiveEffort);
    }

    [TestMethod]
    public void DefaultDetectorsFindRoomInACrampedYard()
    {
        var yard = YardText.Parse(YardText.Eight(
            "[70, 100, 130]", "[20, 24, 28]", "[155, 190]", "[29, 33]", "34\nend_m = 58", "12\nend_m = 19", "250\nend_m = 268", "32\nend_m = 36", "= 600", "= 60"));

        foreach (var track in yard.Tracks)
        {
            var legs = yard.LegsTo(track);
            var route = yard.Detectors.Where(detector => legs.Contains(detector.Leg)).ToList();

            Assert.AreSequenceEqual(legs, route.Select(detector => detector.Leg).Distinct());
            Assert.IsGreaterThan(0.999, route.Zip(route.Skip(1), (first, second) => second.PositionM - first.PositionM).Min());
            Assert.IsLessThan(36 + 60, route[^1].PositionM);
            Assert.Contains(detector => detector.PositionM is > 32 and < 36, route);
        }
    }

    [TestMethod]
    public void ALongTrackSpreadsItsDetectors()
    {
        var yard = YardText.Parse(YardText.Eight("= 600", "= 1500"));

        var beyond = yard.Detectors.Where(detector => detector.Leg == yard.Tracks[0].Leg && detector.PositionM > 268);
        Assert.AreSequenceEqual([8, 250, 500, 750, 1000, 1250], beyond.Select(detector => detector.PositionM - 268));
    }
}
