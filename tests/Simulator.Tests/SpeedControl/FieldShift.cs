using YardController.Firmware;
using YardController.Simulator.Link;
using YardController.Simulator.Plant;
using YardController.Simulator.Rig;
using YardController.Simulator.Studies;

namespace YardController.Simulator.Tests.SpeedControl;

/// <summary>The firmware, with nothing learned, on a site of the test's own making.</summary>
internal sealed class FieldShift
{
    private readonly Site site;
    private Supervisor supervisor;
    private int trains;

    public FieldShift(Site site, Weather weather = null)
    {
        this.site = site;
        Shift = Shift.WithFirmware(new YardPlant(site, weather ?? Weather.Calm), StoredYard.Of(site.Yard).Storage, board => (supervisor = new Supervisor(board)).RunCycle);
    }

    public Shift Shift { get; }

    public Controller Controller => supervisor.Controller;

    public Firmware.Model.Site Learned => Controller.Hump.Site;

    /// <summary>Humps so many more generated trains.</summary>
    public Score Hump(int count)
    {
        var score = new Score();
        for (int end = trains + count; trains < end; trains++)
        {
            TrainResult train = Shift.Hump(Traffic.Generate(site, trains), trains);
            Assert.IsNull(train.Failure);
            score.Add(Score.Of(train));
        }

        return score;
    }
}
