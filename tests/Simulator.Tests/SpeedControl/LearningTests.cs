using YardController.Firmware;
using YardController.Simulator.Link;
using YardController.Simulator.Plant;
using YardController.Simulator.Rig;
using YardController.Simulator.Tests.Plant;
using Body = YardController.Firmware.Model.Body;
using BrakeModel = YardController.Firmware.Model.BrakeModel;
using Learned = YardController.Firmware.Model.Site;
using TrackModel = YardController.Firmware.Model.TrackModel;

namespace YardController.Simulator.Tests.SpeedControl;

[TestClass]
public sealed class LearningTests
{
    private const int Full = Firmware.Model.Learned.FullWeight;

    /// <summary>Track 3 falls 0.3 per mille more than drawn, the master retarder is a fifth weak, and speed costs more than usual.</summary>
    private static readonly Site Odd = new(TestPlant.Eight, 7)
    {
        SpeedTermNPerKNPerMPerS = 0.09,
        RetarderFriction = [.. TestPlant.Eight.Retarders.Select((_, i) => i == 0 ? 0.8 : 1.0)],
        GradeErrorsPerMille = [.. TestPlant.Eight.Tracks.Select(track => Enumerable.Repeat(track.Number == 3 ? 0.3 : 0, 6).ToArray())],
    };

    [TestMethod]
    public void TheSiteIsLearnedAndSurvivesARestart()
    {
        var board = new Board(Weather.Calm with { AddedResistanceNPerKN = 0.6 });
        board.Hump(trains: 8);
        Learned site = board.Site;

        Assert.AreEqual(0.3, (site.Tracks.GradePpb(2, 50_000) - site.Tracks.GradePpb(5, 50_000)) / 1e6, 0.1);
        Assert.AreEqual(0.8, site.Brakes.LevelPpm(0) / 1e6, 0.06);
        Assert.AreEqual(0.09, site.Tracks.SpeedTermPpb / 1e6, 0.025);
        Assert.AreEqual(0.6, site.Wagons.DayPpb / 1e6, 0.25);

        board.Shift.Operator.Save();
        board.Shift.Rig.Restart();

        Assert.AreNotSame(site, board.Site);
        CollectionAssert.AreEqual(site.Export(), board.Site.Export());
    }

    [TestMethod]
    public void NothingIsLearnedWhileLearningIsOff()
    {
        var board = new Board(Weather.Calm);
        board.Controller.Settings.Learning.Value = 0;

        board.Hump(trains: 1);

        Assert.IsEmpty(board.Site.Export().Where(value => value != 0));
    }

    [TestMethod]
    public void NoRunOfSurprisesTakesAValueBeyondItsBounds()
    {
        Learned site = new Board(Weather.Calm).Site;

        for (int i = 0; i < 2000; i++)
        {
            site.Brakes.LearnStrength(0, -900_000, Full);
            site.Brakes.LearnDelay(0, BrakeModel.Releasing, -3000, Full);
            site.Tracks.LearnSite(new Body(), 3_000_000, 5000, Full);
            site.Tracks.LearnTrack(0, 0, TrackModel.SectionMm, 3_000_000, Full);
            site.Driver.LearnSpeed(1500, -3000, Full);
        }

        site.Brakes.PublishDelays(0);
        Assert.AreEqual(400_000, site.Brakes.StrengthPpm(0));
        Assert.AreEqual(50, site.Brakes.ReleaseMs[0]);
        Assert.AreEqual(-4_500_000, site.Tracks.GradePpb(0, 0));
        Assert.AreEqual(0, site.Tracks.SpeedTermPpb);
        Assert.AreEqual(0, site.Driver.SpeedMmPerS(1500));
    }

    private sealed class Board
    {
        private Supervisor supervisor;

        public Board(Weather weather) =>
            Shift = Shift.WithFirmware(new YardPlant(Odd, weather), StoredYard.Of(Odd.Yard).Storage, board => (supervisor = new Supervisor(board)).RunCycle);

        public Shift Shift { get; }

        public Controller Controller => supervisor.Controller;

        public Learned Site => Controller.Hump.Site;

        public void Hump(int trains)
        {
            for (int index = 0; index < trains; index++)
            {
                Assert.IsNull(Shift.Hump(Traffic.Generate(Odd, index), index).Failure);
            }
        }
    }
}
