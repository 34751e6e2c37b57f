using YardController.Firmware.Model;
using YardController.Firmware.State;
using YardController.Hal;

namespace YardController.Firmware.Sensing;

/// <summary>How many axles of which cut each detector in the zone has counted.</summary>
public sealed class AxleCounts(YardTree tree, IoMap io, RollingCuts cuts)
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
            cut.Sighting.CountAtCrest(detector - tree.ApproachDetectors);
            cut.Sighting.SeeTail(detector - tree.ApproachDetectors, timeMs);
        }

        lastSerial[detector] = (byte)cut.Serial;
        counts[detector] = (byte)(axle + 1);
        if (detector > cut.Sighting.FrontDetector)
        {
            cut.Sighting.SeeFront(detector);
        }
    }

    /// <summary>Makes the axles that were counted for a cut those of the cut before it, to which it is coupled.</summary>
    public void Join(RollingCut leader, RollingCut follower)
    {
        for (int detector = tree.ApproachDetectors; detector < tree.SurveyEnd; detector++)
        {
            int counted = Counted(follower, detector);
            leader.Sighting.CountAtCrest(detector - tree.ApproachDetectors, counted);
            if (counted > 0)
            {
                lastSerial[detector] = (byte)leader.Serial;
                counts[detector] = (byte)(leader.Shape.Axles + counted);
            }
        }
    }
}
