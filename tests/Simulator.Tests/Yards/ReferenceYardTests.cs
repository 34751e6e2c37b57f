using YardController.Simulator.Yards;

namespace YardController.Simulator.Tests.Yards;

[TestClass]
public sealed class ReferenceYardTests
{
    [TestMethod]
    public void EightIsLaidOutAsDrawn()
    {
        var yard = YardFile.Load("eight");

        Assert.AreEqual("70 100 100 130 130 130 130", string.Join(' ', yard.Points.Select(points => points.ToeM)));
        Assert.AreEqual("16 12 8 4 4 8 12 16", string.Join(' ', yard.Tracks.Select(track => track.CurveDeg)));
        Assert.AreEqual("0 1 3 7", string.Join(' ', yard.LegsTo(yard.Tracks[0])));
        Assert.AreEqual("0 2 6 14", string.Join(' ', yard.LegsTo(yard.Tracks[7])));
        Assert.AreEqual(new Retarder(RetarderKind.Master, 0, 34, 58), yard.Retarders[0]);
        Assert.AreEqual(new Retarder(RetarderKind.Track, 14, 250, 268), yard.Retarders[yard.Tracks[7].Retarder]);
        Assert.AreEqual("1 2 4 5 6 7 8 9 10 11 12", string.Join(' ', yard.DirectPins));
    }

    [TestMethod]
    public void ARouteOfEightHasTheDefaultDetectors()
    {
        var yard = YardFile.Load("eight");
        var route = yard.LegsTo(yard.Tracks[0]);

        Assert.AreEqual(
            "-9 3 14 24 32 36 40.75 45.5 50.25 55 59 76.5 92 106.5 122 136.5 191 242 249 253 257.167 261.333 265.5 276 368 468 568 668 768",
            string.Join(' ', yard.Detectors.Where(detector => route.Contains(detector.Leg)).Select(detector => FormattableString.Invariant($"{detector.PositionM}"))));
    }

    [TestMethod]
    public void ThirtyTwoHasFourGroupRetarders()
    {
        var yard = YardFile.Load("thirty-two");

        Assert.HasCount(31, yard.Points);
        Assert.HasCount(37, yard.Retarders);
        Assert.AreEqual("3 4 5 6", string.Join(' ', yard.Retarders.Where(retarder => retarder.Kind == RetarderKind.Group).Select(retarder => retarder.Leg)));
        Assert.AreEqual(32 * 13, yard.Detectors.Count(detector => detector.Role == DetectorRole.Track));
        Assert.AreEqual((24, 4), (yard.Tracks[0].CurveDeg, yard.Tracks[15].CurveDeg));
    }

    [TestMethod]
    public void TheLopsidedExampleIsTwoToSixPointsDeep()
    {
        var yard = YardFile.Load(Path.Combine(AppContext.BaseDirectory, "examples", "lopsided.toml"));

        Assert.AreEqual("2 2 4 4 4 4 4 4 5 5 5 6 6", string.Join(' ', yard.Tracks.Select(track => yard.LegsTo(track).Count - 1)));
        Assert.AreEqual(2, yard.Retarders.Count(retarder => retarder.Kind == RetarderKind.Group));
    }
}
