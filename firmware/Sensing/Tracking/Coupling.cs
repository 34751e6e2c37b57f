using YardController.Firmware.Model;
using YardController.Firmware.State;

namespace YardController.Firmware.Sensing;

/// <summary>Finds from the pulses near the crest that two cuts roll as one, or that one has parted between two of its wagons.</summary>
public sealed class Coupling(
    Yard yard,
    YardTree tree,
    RollingCuts cuts,
    AxleCounts axleCounts,
    DetectorWatch detectorWatch,
    AxlePulses pulses,
    MakeUpWatch makeUpWatch)
{
    /// <summary>This far from the crest, a cut that has parted leaves a wider gap than the second figure between its buffers and the next cut's.</summary>
    private const int GapOpenMm = 12_000;
    private const int CoupledGapMm = 2500;

    /// <summary>A second surplus pulse must follow the first within this time.</summary>
    private const int ProofMs = 8000;

    /// <summary>The nearest axles of two coupled wagons are never this far apart.</summary>
    private const int WidestOverBuffersMm = 10_000;

    /// <summary>Looks at the pulse in hand, which is due for a cut's first axle.</summary>
    /// <param name="early">The train cannot have brought that axle here yet.</param>
    /// <returns>Whether the pulse has been taken for that of a cut that hangs on the one before.</returns>
    public bool Take(RollingCut cut, int detector, bool early)
    {
        RollingCut? ahead = detector < tree.SurveyEnd ? cuts.Before(cut) : null;
        if (ahead is not { Pushed: false, Anomalies: < Anomaly.Direction } || axleCounts.Counted(ahead, detector) < ahead.Shape.Axles)
        {
            return false;
        }

        // Times and the first axle's speed need no model, which is wrong for a cut that is not what it was taken for.
        Sighting sighting = ahead.Sighting;
        long behindMm = (long)(pulses.TimeMs - sighting.TailMs[detector - tree.ApproachDetectors]) * sighting.LeadMmPerS / 1000;
        bool close = sighting.LeadMmPerS > 0 && behindMm < ahead.Shape.RearOverhangMm + cut.Shape.FirstAxleMm + CoupledGapMm;
        bool second = early && sighting.SurplusDetector >= 0 && pulses.TimeMs - sighting.SurplusMs < ProofMs && (close || detector == sighting.SurplusDetector);
        if (second)
        {
            axleCounts.Count(cut, sighting.SurplusDetector, 0, sighting.SurplusMs);
        }
        else if (close && early)
        {
            // One false pulse under the cut ahead would look just the same.
            sighting.NoteSurplus(detector, pulses.TimeMs);
            return true;
        }
        else if (!close || yard.DetectorMm[detector] < GapOpenMm)
        {
            return false;
        }

        axleCounts.Count(cut, detector, axleCounts.Counted(cut, detector), pulses.TimeMs);
        makeUpWatch.TakeCoupled(ahead, cut);
        return true;
    }

    /// <summary>
    /// Looks at an axle that a surveying detector has just counted. If it is the last of its wagon, the next wagon has reached
    /// the detector before by now, however fast the cut runs, unless the two have parted.
    /// </summary>
    public void CheckParting(RollingCut cut, int detector, int axle)
    {
        CutShape shape = cut.Shape;
        if (axle + 1 == shape.Axles || shape.AxleWagon[axle + 1] == shape.AxleWagon[axle] || cut.Pushed || cut.Anomalies >= Anomaly.Direction)
        {
            return;
        }

        int before = detector - 1;
        while (before >= tree.ApproachDetectors && yard.DetectorMm[detector] - yard.DetectorMm[before] < WidestOverBuffersMm)
        {
            before--;
        }

        if (before >= tree.ApproachDetectors && axleCounts.Counted(cut, before) == axle + 1
            && detectorWatch.Noise[before] == 0 && !detectorWatch.IsJustBack(before) && !detectorWatch.IsExcused())
        {
            makeUpWatch.TakeParted(cut, shape.AxleWagon[axle + 1]);
        }
    }
}
