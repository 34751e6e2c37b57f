using YardController.Firmware;
using YardController.Simulator.Link;
using YardController.Simulator.Plant;
using YardController.Simulator.Rig;
using YardController.Simulator.Tests.Plant;
using Learned = YardController.Firmware.Model.Site;

namespace YardController.Simulator.Tests.SpeedControl;

[TestClass]
public sealed class LearningTests
{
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

        Assert.AreEqual(0.3, (site.GradePpb(2, 50_000) - site.GradePpb(5, 50_000)) / 1e6, 0.1);
        Assert.AreEqual(0.8, site.StrengthPpm(0) / 1e6, 0.06);
        Assert.AreEqual(0.09, site.SpeedTermPpb / 1e6, 0.025);
        Assert.AreEqual(0.6, site.DayPpb() / 1e6, 0.25);

        board.Shift.Operator.Save();
        board.Shift.Rig.Restart();

        Assert.AreNotSame(site, board.Site);
        CollectionAssert.AreEqual(site.Values, board.Site.Values);
    }

    [TestMethod]
    public void NothingIsLearnedWhileLearningIsOff()
    {
        var board = new Board(Weather.Calm);
        board.Controller.Settings.Learning.Value = 0;

        board.Hump(trains: 1);

        Assert.IsEmpty(board.Site.Values.Where(value => value != 0));
    }

    [TestMethod]
    public void NoRunOfSurprisesTakesAValueBeyondItsBounds()
    {
        Learned site = new Board(Weather.Calm).Site;

        for (int i = 0; i < 2000; i++)
        {
            site.LearnStrength(0, -900_000);
            site.LearnDay(50_000_000);
            site.LearnTrack(0, 0, Learned.SectionMm, 3_000_000, 3000, Learned.FullWeight);
        }

        Assert.AreEqual(650_000, site.StrengthPpm(0));
        Assert.AreEqual(3_000_000, site.DayPpb());
        Assert.AreEqual(-600_000, site.GradePpb(0, 0));
        Assert.AreEqual(0, site.SpeedTermPpb);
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
