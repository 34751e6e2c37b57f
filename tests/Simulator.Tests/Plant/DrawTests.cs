using MathNet.Numerics.Statistics;
using YardController.Simulator.Lists;
using YardController.Simulator.Plant;
using static YardController.Simulator.Tests.Plant.Figures;

namespace YardController.Simulator.Tests.Plant;

[TestClass]
public sealed class DrawTests
{
    private static readonly Site Site = new(TestPlant.Eight, 7);
    private static readonly Train[] Trains = [.. Enumerable.Range(0, 300).Select(index => Traffic.Generate(Site, index))];
    private static readonly TrueCut[] Cuts = [.. Trains.SelectMany((train, index) => TrueCut.Drawn(train, Site.TrainDraws(index)))];
    private static readonly TrueWagon[] Wagons = [.. Cuts.SelectMany(cut => cut.Wagons)];

    [TestMethod]
    public void TrafficHasTheStatedMix()
    {
        Assert.IsTrue(Trains.All(train => train.Cuts.Sum(cut => cut.Wagons.Count) == 50));

        // The mix is that of the cuts as listed, before any is split for the retarders' sake.
        Assert.IsTrue(Trains.All(train => train.Cuts.Zip(train.Cuts.Skip(1))
            .All(pair => pair.First.Track != pair.Second.Track || pair.First.ListedNumber == pair.Second.ListedNumber)));
        int[] sizes = [.. Trains.SelectMany(train => train.Cuts.GroupBy(cut => cut.ListedNumber)).Select(parts => parts.Sum(cut => cut.Wagons.Count))];
        Assert.AreEqual(0.55, sizes.Average(size => size == 1 ? 1 : 0), 0.025);
        Assert.AreEqual(0.08, sizes.Average(size => size == 4 ? 1 : 0), 0.01);
        Assert.AreEqual(0.125, Cuts.Average(cut => cut.Listed.Track == 8 ? 1 : 0), 0.01);
        Assert.AreEqual(0.05, Wagons.Average(wagon => wagon.Listed.Axles == 6 ? 1 : 0), 0.006);

        double[] massesT = [.. Wagons.Where(wagon => wagon.Listed.LengthM == 14.04).Select(wagon => wagon.Listed.MassT)];
        Assert.AreEqual(0.25, massesT.Length / (double)Wagons.Length, 0.012);
        Assert.AreEqual(0.4, massesT.Average(massT => massT == 22 ? 1 : 0), 0.025);
        Spread(massesT.Where(massT => massT != 22), 64, 32 / Math.Sqrt(12));
    }

    [TestMethod]
    [DataRow(0, 28, 1.75, 0.67)]
    [DataRow(28, 44, 1.54, 0.59)]
    [DataRow(44, 60, 1.40, 0.50)]
    [DataRow(60, 200, 1.25, 0.38)]
    public void ResistanceIsSkewedAndFallsWithMass(double aboveT, double toT, double mean, double deviation)
    {
        double[] values = [.. Wagons.Where(wagon => wagon.Listed.MassT > aboveT && wagon.Listed.MassT <= toT).Select(wagon => wagon.ResistanceNPerKN)];
        Spread(values, mean, deviation);
        Assert.AreEqual(2 * deviation / mean, values.Skewness(), 0.3);
    }

    [TestMethod]
    public void CutsHaveTheStatedScatterAndTheirValuesAreUnrelated()
    {
        Spread(Wagons.Select(wagon => wagon.MassT / wagon.Listed.MassT), 1, 0.05);
        Spread(Cuts.Select(cut => cut.ResistanceChangeNPerKN), 0, 0.08);
        Spread(Cuts.Select(cut => Math.Log(cut.CurveFactor)), 0, 0.25);
        Spread(Cuts.Select(cut => Math.Log(cut.DragFactor)), 0, 0.15);
        Spread(Cuts.Select(cut => Math.Log(cut.FrictionFactor)), 0, 0.12);
        Assert.AreEqual(0, Correlation.Pearson(Cuts.Select(cut => cut.CurveFactor), Cuts.Select(cut => cut.FrictionFactor)), 0.04);
        Assert.AreEqual(0, Correlation.Pearson(Cuts.Skip(1).Select(cut => cut.CurveFactor), Cuts.SkipLast(1).Select(cut => cut.CurveFactor)), 0.04);
    }

    [TestMethod]
    public void SitesHaveTheStatedScatter()
    {
        Site[] sites = [.. Enumerable.Range(0, 400).Select(seed => new Site(TestPlant.Eight, seed))];
        Spread(sites.Select(site => site.SpeedTermNPerKNPerMPerS), 0.05, 0.1 / Math.Sqrt(12));
        Spread(sites.SelectMany(site => site.RetarderFriction).Select(factor => Math.Log(factor)), 0, 0.08);
        Spread(sites.SelectMany(site => site.DetectorOffsetsM), 0, 0.01);
        Spread(sites.SelectMany(site => site.GradeErrorsPerMille).SelectMany(errors => errors), 0, 0.1);
    }

    [TestMethod]
    public void FreeLengthsLeaveRoomAndAreReadWithAnError()
    {
        var plant = new YardPlant(Site, Weather.Calm);
        List<double> shares = [];
        List<double> errorsM = [];
        foreach (var (index, train) in Trains.Take(100).Index())
        {
            plant.PlaceTrain(train, index);
            errorsM.AddRange(plant.ReadFreeLengthsM().Zip(plant.Routes, (readM, route) => readM - route.FreeLengthM));
            shares.AddRange(plant.Routes.Select(route => (600 - route.FreeLengthM) / (550 - YardPlant.LengthBoundM(train, route.Track))));
        }

        Assert.IsTrue(shares.All(share => share is > 0 and < 1));
        Spread(shares, 0.5, 1 / Math.Sqrt(12));
        Spread(errorsM, 0, 3);
    }

    [TestMethod]
    public void GustsScatterByThreeTenthsAndLastTwentySeconds()
    {
        var wind = new Wind(Weather.Winter, Site.Draws);
        var samples = new (double True, double Read)[2000];
        for (int i = 0; i < samples.Length * 2000; i++)
        {
            wind.Step();
            samples[i / 2000] = i % 2000 == 0 ? (wind.HeadMPerS, wind.ReadMPerS()) : samples[i / 2000];
        }

        double[] winds = [.. samples.Select(sample => sample.True)];
        Assert.AreEqual(4, winds.Mean(), 0.15);
        Assert.AreEqual(1.2, winds.StandardDeviation(), 0.08);
        Assert.AreEqual(1 / Math.E, Correlation.Pearson(winds.Skip(1), winds.SkipLast(1)), 0.07);
        Spread(samples.Select(sample => sample.Read - sample.True), 0, 0.5);
    }

    [TestMethod]
    public void ThrowsAndRampsScatterAsStated()
    {
        var test = new TestPlant(Site);
        List<double> throwsS = [];
        List<double> rampsS = [];
        for (int i = 0; i < 400; i++)
        {
            double startS = test.Plant.TimeS;
            test.Drive(0, 1 - (i % 2));
            test.RunUntil(() => !test.Plant.Points[0].InMidThrow, stepFirst: true);
            throwsS.Add(test.Plant.TimeS - startS - 0.005);

            test.SetStage(0, 4);
            test.Run(0.3);
            rampsS.Add((0.3 - test.Plant.Retarders[0].DeadTimeS) * 25 / test.Plant.Retarders[0].ForceKN());
            test.SetStage(0, 0);
            test.Run(1);
        }

        Spread(throwsS, 0.6, 0.05);
        Spread(rampsS, 0.5, 0.05);
    }

    [TestMethod]
    public void WhatAControllerDidBeforeChangesNoDraw()
    {
        List<(int, bool, long)> Hump(bool meddle)
        {
            var test = new TestPlant(Site, Weather.Winter);
            if (meddle)
            {
                test.Plant.PlaceTrain(Trains[0], 0);
                test.Signal(clear: true, 1.7);
                test.Drive(0, 1);
                test.SetStage(0, 1);
                test.Run(77.77);
                test.Signal(clear: false, 0);
                test.Drive(0, 0);
                test.SetStage(0, 0);
                test.Run(20);
            }

            test.Plant.PlaceTrain(Trains[1], 1);
            test.Run(1);
            test.Edges.Clear();
            long startMs = test.Plant.StepCount * YardPlant.StepMs;
            test.Signal(clear: true, 1.2);
            test.Drive(0, 1);
            test.SetStage(0, 1);
            test.Run(120);
            return [.. test.Edges.Select(edge => (edge.Input, edge.High, edge.TimeMs - startMs))];
        }

        var undisturbed = Hump(meddle: false);
        Assert.IsGreaterThan(300, undisturbed.Count);
        CollectionAssert.AreEqual(undisturbed, Hump(meddle: true));
    }

    [TestMethod]
    public void SplittingOneCutChangesNoOther()
    {
        Train train = Trains.First(each => each.Cuts[0].Wagons.Count > 1);
        Cut first = train.Cuts[0];
        var split = new Train([first with { Wagons = [first.Wagons[0]] }, first with { Wagons = [.. first.Wagons.Skip(1)] }, .. train.Cuts.Skip(1)]);
        IEnumerable<(double, double, double)> Values(Train each) =>
            TrueCut.Drawn(each, Site.Draws).Select(cut => (cut.MassT, cut.ResistanceNPerKN, cut.FrictionFactor));
        CollectionAssert.AreEqual(Values(train).Skip(1).ToArray(), Values(split).Skip(2).ToArray());
    }

    [TestMethod]
    public void AGeneratedTrainFitsAYardOfShortTracks()
    {
        var site = new Site(TestPlant.Eight with { Tracks = [.. TestPlant.Eight.Tracks.Select(track => track with { LengthM = 50 })] }, 1);
        foreach (Train train in Enumerable.Range(0, 50).Select(index => Traffic.Generate(site, index)))
        {
            Assert.IsNotEmpty(train.Cuts);
            Assert.IsTrue(site.Yard.Tracks.All(track => YardPlant.LengthBoundM(train, track) < 50));
        }
    }
}
