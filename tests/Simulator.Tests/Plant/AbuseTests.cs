using YardController.Hal;
using YardController.Simulator.Faults;
using YardController.Simulator.Plant;
using YardController.Simulator.Rig;
using YardController.Simulator.Studies;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Tests.Plant;

/// <summary>A broken controller must get a bad score, and not a broken plant.</summary>
[TestClass]
public sealed class AbuseTests
{
    private const double ToleranceM = 0.1;

    private static readonly Yard Dip = TestPlant.Eight with { Grades = [new(0, 45), new(30, 10), new(110, -15), new(200, 3)] };

    private static readonly Yard[] Yards =
    [
        TestPlant.Eight,
        TestPlant.ThirtyTwo,
        YardFile.Load(Path.Combine(AppContext.BaseDirectory, "examples", "lopsided.toml")),
        Dip,
    ];

    [TestMethod]
    [DataRow(0)]
    [DataRow(1)]
    [DataRow(2)]
    [DataRow(3)]
    [DataRow(4)]
    [DataRow(5)]
    [DataRow(12482)]
    [DataRow(49219)]
    [DataRow(11455)]
    [DataRow(89831)]
    [DataRow(196303)]
    public void RandomOutputsAndFaultsNeverPutOneCutInsideAnother(int seed) => Abuse(seed, Variations.None);

    [TestMethod]
    [DataRow("field")]
    [DataRow("field:2,slack,mounting")]
    [DataRow("field:5,steady-driver")]
    public void NorDoTheyOnTheFieldPlant(string vary)
    {
        for (int seed = 0; seed < 4; seed++)
        {
            Abuse(seed, Variations.None.With(vary));
        }
    }

    private static void Abuse(int seed, Variations variations)
    {
        var site = new Site(Yards[seed % Yards.Length], seed, variations);
        var plant = new YardPlant(site, Weather.All[seed % Weather.All.Count]);
        var rig = new HumpRig(plant, _ => () => { });
        plant.PlaceTrain(Traffic.Generate(site, 0), 0);
        for (int i = 0; i < 3; i++)
        {
            rig.Faults.Inject(FaultPlan.AtRandom(plant, site.TrainDraws(i)));
        }

        var random = new Random(seed);
        byte[] frame = new byte[plant.Map.FrameBytes];
        for (int turn = 0; turn < 300; turn++)
        {
            random.NextBytes(frame);
            for (int i = IoMap.FirstRetarderOutput / 8; i < plant.Map.FirstPointsOutput / 8; i++)
            {
                // Mostly open, or no cut would get far.
                frame[i] = random.Next(8) == 0 ? frame[i] : (byte)0x11;
            }

            frame[IoMap.SignalClearOutput / 8] = (byte)Math.Min(1, random.Next(10));
            plant.Apply(frame);
            rig.Run(3);
            CheckSpacing(plant);
        }

        Score score = Score.Of(TrainResult.Of(plant, 0, new TrainOpinion()));
        Assert.IsTrue(double.IsFinite(score.GapMPerWagon + score.WagonsPerHour));
        plant.PlaceTrain([], 1);
        rig.Run(1);
        Assert.IsFalse(Enumerable.Range(IoMap.FirstDetectorInput, plant.Map.Detectors).Any(plant.Inputs.IsTrulyHigh));
    }

    private static void CheckSpacing(YardPlant plant)
    {
        foreach (Body body in plant.Rails.Bodies)
        {
            Assert.IsLessThan(body.Route.StandingM + ToleranceM, body.FrontM);
            Assert.AreEqual(body.Cuts.Sum(cut => cut.LengthM), body.LengthM, ToleranceM * body.Cuts.Count);
            foreach (Body ahead in plant.Rails.Bodies.Where(other => other.FrontM > body.FrontM && other.Route.Takes(body.Leg)))
            {
                Assert.IsLessThan(ahead.RearM + ToleranceM, body.FrontM, $"Cut {body.Cuts[0].Listed.Number} is inside cut {ahead.Cuts[^1].Listed.Number}.");
            }
        }
    }
}
