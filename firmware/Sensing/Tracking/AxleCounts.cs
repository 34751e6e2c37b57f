using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.State;
using YardController.Hal;

namespace YardController.Firmware.Sensing;

/// <summary>How many axles of which cut each detector in the zone has counted.</summary>
public sealed class AxleCounts(YardTree tree, IoMap io, RollingCuts cuts, CrestLog log)
{
    /// <summary>Per detector: the low byte of the serial of the cut last seen, and how many of its axles.</summary>
    private readonly byte[] lastSerial = new byte[io.Detectors];
    private readonly byte[] counts = new byte[io.Detectors];

    /// <summary>How many of a cut's axles a detector has counted. A later cut on it means all.</summary>
    public int Counted(RollingCut cut, int at)
    {
        if (cut.Sighting.FrontDetector < at)
        {
            return 0;
        }

        int later = (byte)(lastSerial[at] - cut.Serial);
        return later == 0 ? counts[at] : later < cuts.All.Length ? cut.Shape.Axles : 0;
    }

    public void Count(RollingCut cut, int detector, int axle, int timeMs)
    {
        if (detector < tree.SurveyEnd && !cut.Sighting.CountChecked && axle >= Counted(cut, detector))
        {
            cut.Sighting.CountAtCrest(detector - tree.ApproachDetectors, log.Pulses[detector - tree.ApproachDetectors] - 1);
            cut.Sighting.SeeTail(detector - tree.ApproachDetectors, timeMs);
        }

        lastSerial[detector] = (byte)cut.Serial;
        counts[detector] = (byte)(axle + 1);
        if (detector > cut.Sighting.FrontDetector)
        {
            cut.Sighting.SeeFront(detector);
        }
    }

    /// <summary>Gives a cut as many of a surveying detector's pulses, from one in the log on, as it has axles.</summary>
    /// <returns>The first that is left for the cut behind it.</returns>
    public int Recount(RollingCut cut, int detector, int firstLogged)
    {
        int own = Whole.Min(log.Pulses[detector - tree.ApproachDetectors] - firstLogged, cut.Shape.Axles);
        cut.Sighting.RecountAtCrest(detector - tree.ApproachDetectors, firstLogged, own);
        if (own > 0)
        {
            lastSerial[detector] = (byte)cut.Serial;
            counts[detector] = (byte)own;
            cut.Sighting.SeeFront(Whole.Max(detector, cut.Sighting.FrontDetector));
            cut.Sighting.SeeTail(detector - tree.ApproachDetectors, log.TimeMs(detector - tree.ApproachDetectors, firstLogged + own - 1));
            cut.Sighting.SeeRear(own == cut.Shape.Axles ? detector : -1);
        }

        return firstLogged + own;
    }

    /// <summary>The first pulse in the log that a surveying detector gave under a cut, or will give.</summary>
    public int FirstLogged(RollingCut cut, int surveyDetector) =>
        cut.Sighting.CrestPulses[surveyDetector] == 0 ? log.Pulses[surveyDetector] : cut.Sighting.FirstCrestPulse[surveyDetector];
}
