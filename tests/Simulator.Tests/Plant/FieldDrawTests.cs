using System.Security.Cryptography;
using System.Text;
using YardController.Simulator.Link;
using YardController.Simulator.Lists;
using YardController.Simulator.Plant;
using YardController.Simulator.Plant.Departures;
using static YardController.Simulator.Tests.Plant.Figures;
using static YardController.Simulator.Tests.Plant.Varied;

namespace YardController.Simulator.Tests.Plant;

/// <summary>What each variation draws, against its stated figures.</summary>
[TestClass]
public sealed class FieldDrawTests
{
    /// <summary>The digest is that of version 0.1.0, which had no variations. Published figures rest on these draws.</summary>
    [TestMethod]
    [DataRow("field:0")]
    [DataRow("axles,axles:0")]
    public void TheReferencePlantKeepsItsDraws(string vary)
    {
        Site site = At(vary, 7);
        var plant = new YardPlant(site, Weather.Winter);
        plant.PlaceTrain(Traffic.Generate(site, 3), 3);
        double[] values =
        [
            site.SpeedTermNPerKNPerMPerS, .. site.RetarderFriction, .. site.DetectorOffsetsM, .. plant.ReadFreeLengthsM(), plant.Wind.ReadMPerS(),
            .. plant.Routes.SelectMany(route => route.Stretches).SelectMany(stretch => new[] { stretch.GradePerMille, stretch.CurveNPerKN }),
            .. plant.Train.Cuts.SelectMany(cut => new[] { cut.Listed.Track, cut.LengthM, cut.MassT, cut.ResistanceNPerKN, cut.CurveFactor, cut.FrictionFactor }),
            .. plant.Train.Cuts.SelectMany(cut => cut.Wagons).SelectMany(wagon => wagon.AxleOffsetsM()),
        ];

        byte[] text = Encoding.ASCII.GetBytes(string.Join(' ', values.Select(value => (long)Math.Round(value * 1e6))));
        Assert.AreEqual("3FF68E8BE136A330", Convert.ToHexString(SHA256.HashData(text))[..16]);
        Assert.IsNull(site.Crew);
    }

    [TestMethod]
    public void EachWagonHasAxlesOfItsOwn()
    {
        TrueWagon[] wagons = WagonsOf(At("axles"));
        static double OverhangsDifferM(TrueWagon wagon) => wagon.AxlesM![0] - (wagon.LengthM - wagon.AxlesM[^1]);
        TrueWagon[] bogies = [.. wagons.Where(wagon => wagon.Listed.Axles == 4)];

        Span(wagons.Where(wagon => wagon.Listed.Axles == 2).Select(wagon => (wagon.AxlesM![1] - wagon.AxlesM[0]) / wagon.LengthM), 0.40, 0.67);
        Span(bogies.Select(wagon => wagon.AxlesM![1] - wagon.AxlesM[0]), 1.7, 2.0);
        Span(bogies.Select(wagon => (wagon.LengthM - (wagon.AxlesM![2] - wagon.AxlesM[0])) / 2), 1.9, 3.5);
        Span(wagons.Select(OverhangsDifferM), -0.6, 0.6);
        Share(wagons, wagon => Math.Abs(OverhangsDifferM(wagon)) > 1e-9, 0.2);
        Span(WagonsOf(At("axles:2"), 10).Where(wagon => wagon.LengthM == 23.3).Select(wagon => wagon.AxlesM![1] - wagon.AxlesM[0]), 1.6, 2.2);
    }

    [TestMethod]
    [DataRow("axles:0")]
    [DataRow("axles")]
    [DataRow("axles:5")]
    public void EveryCountOfAxlesFitsUnderEveryLength(string vary)
    {
        Site site = At(vary);
        for (int axles = WagonLimits.LeastAxles; axles <= WagonLimits.MostAxles; axles++)
        {
            for (double lengthM = WagonLimits.ShortestM(axles); lengthM <= WagonLimits.LongestM; lengthM += 1.5)
            {
                var wagon = TrueWagon.Drawn(new Wagon("w", axles, lengthM, 10 * axles), site.Draws.For(axles).For((int)lengthM), site, Weather.Calm);
                double[] axlesM = [-0.5, .. wagon.AxleOffsetsM(), lengthM + 0.5];

                Assert.HasCount(axles + 2, axlesM);
                Assert.IsGreaterThan(0.999, axlesM.Zip(axlesM.Skip(1), (first, second) => second - first).Min(), $"{axles} axles, {lengthM} m");
            }
        }
    }

    [TestMethod]
    public void OneWagonInTwentyIsOdd()
    {
        TrueWagon[] wagons = WagonsOf(At("odd-wagons"));
        foreach (WagonType type in WagonType.Odd)
        {
            Share(wagons, wagon => wagon.LengthM == type.LengthM, 0.01);
            Assert.AreSequenceEqual(type.AxlesM!, wagons.First(wagon => wagon.LengthM == type.LengthM).AxleOffsetsM());
            Assert.IsTrue(wagons.Where(wagon => wagon.LengthM == type.LengthM).All(wagon => wagon.Listed.MassT >= type.EmptyT && wagon.Listed.MassT <= type.FullT));
        }

        TrueWagon[] heavy = [.. WagonsOf(At("odd-wagons:5,axles")).Where(wagon => wagon.LengthM == 16.4)];
        Span(heavy.Select(wagon => wagon.AxlesM![0]), 1.7, 2.3);
        Assert.IsTrue(heavy.All(wagon => Math.Abs(wagon.AxlesM![2] - wagon.AxlesM[0] - 3.4) < 1e-9));
    }

    [TestMethod]
    [DataRow("lengths", "19.7 19.81 20")]
    [DataRow("lengths:2", "19.66 19.88 20.26")]
    public void ListsRoundLengthsAndTheConsoleGetsNothingElse(string vary, string listedM)
    {
        Site[] sites = Sites(vary, 30);
        var wagon = new Wagon("w", 4, 19.74, 50);
        Assert.AreEqual(listedM, string.Join(' ', sites.Select(site => site.Fleet.AsListed(wagon).LengthM).Distinct().Order()));

        Site site = sites.First(each => each.Fleet.LengthStepM == 1);
        Assert.DoesNotContain("/19.74/", string.Join('\n', ConsoleLines.Train(Traffic.Generate(site, 0))));
        Assert.Contains(19.74, WagonsOf(site, 1).Select(each => each.LengthM));
    }

    [TestMethod]
    public void MassesScatterAndAFewAreListedWrongly()
    {
        TrueWagon[] wagons = WagonsOf(At("masses"), 300);
        static bool Mislisted(TrueWagon wagon) => wagon.MassT / wagon.Listed.MassT is < 0.65 or > 1.4;
        ILookup<bool, TrueWagon> loaded = wagons.Where(wagon => !Mislisted(wagon)).ToLookup(wagon => wagon.Listed.MassT > WagonType.Of(wagon.Listed).EmptyT);

        Share(wagons, Mislisted, 1.0 / 500);
        Spread(wagons.Where(wagon => !Mislisted(wagon)).Select(wagon => wagon.MassT / wagon.Listed.MassT), 1, 0.08);
        Spread(loaded[true].Select(wagon => wagon.AxleLoadsT()[0] * wagon.Listed.Axles / wagon.MassT), 1, 0.08);
        Assert.IsTrue(loaded[false].All(wagon => wagon.Imbalance == 0));
        Assert.IsTrue(loaded[true].All(wagon => Math.Abs(wagon.AxleLoadsT().Sum() - wagon.MassT) < 1e-9));
    }

    [TestMethod]
    public void ASiteHasOneOfThreeResistances()
    {
        Site[] sites = Sites("resistance");
        Share(sites, site => site.Rolling == new Rolling(), 1.0 / 3);
        Share(sites, site => site.Rolling.FormulaWeight == 1, 1.0 / 3);
        Share(WagonsOf(sites.First(site => site.Rolling.BadRollerShare > 0)), wagon => wagon.ResistanceNPerKN is >= 4 and <= 6.5, 0.1);

        // The formula gives 2.28 and 0.55 for 22 t at -10 °C, and has the weather's part in it.
        Site formula = sites.First(site => site.Rolling.FormulaWeight > 0);
        Spread(WagonsOf(formula, 100, Weather.Winter).Where(wagon => wagon.Listed.MassT == 22).Select(wagon => wagon.ResistanceNPerKN), 2.283, 0.554);
        Assert.AreEqual((0, 0.39, 0.1), (formula.Rolling.WeatherNPerKN(Weather.Winter), formula.Rolling.ZoneNPerKN, formula.SpeedTermNPerKNPerMPerS));
    }

    [TestMethod]
    public void ASiteHasOneOfTwoCurveLaws()
    {
        CurveLosses[] laws = [.. Sites("curves").Select(site => site.Curves)];
        Share(laws, law => law == new CurveLosses(0, 0, 0.23, 0.56), 0.5);
        Span(laws.Where(law => law.MmPerDeg > 0).Select(law => law.MmPerDeg), 5, 8);
        Span(laws.Where(law => law.MmPerDeg > 0).Select(law => law.MmPerPoints), 12, 24);
    }

    [TestMethod]
    [DataRow(1)]
    [DataRow(2)]
    public void EachSiteDrawsItsDevicesAndItsDriver(int scale)
    {
        Site[] sites = Sites($"field:{scale}");
        void Departs(Func<Site, double> value, double usual, double least, double most) =>
            Span(sites.Select(value), usual + (scale * (least - usual)), usual + (scale * (most - usual)));

        Departs(site => site.Beams.StageForcesKN[1], 9, 7.2, 10.8);
        Departs(site => site.Beams.FrictionSigma, 0.12, 0.12, 0.2);
        Departs(site => site.Beams.ApplyS[0], 0.5, 0.5, 0.8);
        Departs(site => site.Beams.ReleaseS[4], 0.3, 0.3, 1);
        Departs(site => site.Sensors.SensingLengthM, 0.2, 0.12, 0.35);
        Departs(site => site.Sensors.LateS, 0, 0, 0.008);
        Departs(site => site.Driver.ExtraLagS + 1.5, 1.5, 2, 4);
        Departs(site => site.Driver.SteadyErrorMPerS, 0, -0.08, 0.08);
        Span(sites.Select(site => site.Beams.FrictionLawShare), 0, 1);
        Assert.IsTrue(sites.All(site => site.Beams.StageForcesKN.Order().SequenceEqual(site.Beams.StageForcesKN)));
        Spread(sites.SelectMany(site => site.DetectorOffsetsM), 0, 0.01 + (0.02 * scale));
        Share(sites, site => !site.WindReports.Given, scale / 3.0);
        Assert.AreEqual((10 + (50.0 * scale), 0.5 + (0.5 * scale)), (sites[0].WindReports.IntervalS, sites[0].WindReports.DeviationMPerS));

        TrueCut[] cuts = CutsOf(sites[0]);
        Span(cuts.Select(cut => cut.Wagons[0].WheelFactor), 1 - (0.25 * scale), 1 + (0.25 * scale));
        Spread(cuts.Select(cut => Math.Log(cut.FrictionFactor)), 0, sites[0].Beams.FrictionSigma);
        Share(cuts, cut => cut.PinLateM > 0, 0.1);
        Span(cuts.Select(cut => cut.PinLateM), 0, 2 * scale);
    }

    [TestMethod]
    public void EachLegSettlesByItselfAndRoutesAgreeWhereTheyShareRails()
    {
        Site[] sites = Sites("profile", 60);
        int leg = TestPlant.Eight.Tracks[0].Leg;
        Assert.AreSequenceEqual([130, 135, 160, 185, 210, 235, 260, 310, 360], sites[0].Settlement.Legs[leg].Take(9).Select(point => point.PositionM));
        Spread(sites.SelectMany(site => site.Settlement.Legs[leg].Skip(1)).Select(point => point.HeightM), 0, 0.02);

        static double DropM(Site site, int track, double toM) => new Route(site, site.Yard.Tracks[track]).Stretches
            .Where(stretch => stretch.StartM > 0 && stretch.StartM < toM)
            .Sum(stretch => stretch.GradePerMille * (Math.Min(stretch.EndM, toM) - stretch.StartM) / 1000);
        Assert.AreEqual(DropM(new Site(TestPlant.Eight), 0, 235) - sites[0].Settlement.HeightM(leg, 235), DropM(sites[0], 0, 235), 1e-9);
        Assert.AreEqual(DropM(sites[0], 0, 125), DropM(sites[0], 1, 125), 1e-9);
        Assert.AreNotEqual(DropM(sites[0], 0, 160), DropM(sites[0], 1, 160), 1e-4);
    }

    [TestMethod]
    public void AVariationChangesNoOtherDraw()
    {
        (Site alone, Site among) = (At("valves"), At("field"));
        Assert.AreSequenceEqual(alone.Beams.ReleaseS, among.Beams.ReleaseS);
        Assert.AreSequenceEqual(WagonsOf(At("field:0"), 1).Select(wagon => wagon.MassT), WagonsOf(At("axles,driver,standing"), 1).Select(wagon => wagon.MassT));
    }
}
