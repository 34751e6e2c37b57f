using YardController.Simulator.Plant;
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
        var board = new FieldShift(Odd, Weather.Calm with { AddedResistanceNPerKN = 0.6 });
        board.Hump(16);
        Learned site = board.Learned;

        Assert.AreEqual(0.3, (site.Tracks.GradePpb(2, 50_000) - site.Tracks.GradePpb(5, 50_000)) / 1e6, 0.1);
        Assert.AreEqual(0.8, site.Brakes.LevelPpm(0) / 1e6, 0.06);

        // The grades take up most of the speed term at first, so it leaves its start of 0.05 slowly.
        Assert.IsInRange(0.056, 0.115, site.Tracks.SpeedTermPpb / 1e6);
        Assert.AreEqual(0.6, site.Wagons.DayPpb / 1e6, 0.25);

        board.Shift.Operator.Save();
        board.Shift.Rig.Restart();

        Assert.AreNotSame(site, board.Learned);

        // The weather may have changed while the board was off.
        site.Wagons.Day.Reopen();
        site.Tracks.Wind.Reopen();
        CollectionAssert.AreEqual(site.Export(), board.Learned.Export());
    }

    [TestMethod]
    public void NothingIsLearnedWhileLearningIsOff()
    {
        var board = new FieldShift(Odd);
        board.Controller.Settings.Learning.Value = 0;

        board.Hump(1);

        Assert.IsEmpty(board.Learned.Export().Where(value => value != 0));
    }

    [TestMethod]
    public void NoRunOfSurprisesTakesAValueBeyondItsBounds()
    {
        Learned site = new FieldShift(Odd).Learned;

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
        Assert.AreEqual(150, site.Driver.SpeedMmPerS(1500), "A train that is told to move is never taken to stand.");
    }
}
