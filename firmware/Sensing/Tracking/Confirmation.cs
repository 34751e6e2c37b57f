using YardController.Firmware.Model;
using YardController.Firmware.State;

namespace YardController.Firmware.Sensing;

/// <summary>Notes how far a pulse has shown a cut to have come, and frees the points that it has cleared.</summary>
public sealed class Confirmation(Yard yard, YardTree tree, CutList list, PendingPoints pendingPoints, AxlePulses pulses)
{
    /// <summary>The pulse in hand has shown that a cut's front has come this far.</summary>
    public void Confirm(RollingCut cut, int frontMm)
    {
        cut.Sighting.Confirm(frontMm, pulses.TimeMs);
        if (cut.Anomalies < Anomaly.Direction && !cut.Sighting.Lagging)
        {
            cut.Sighting.SetClearOf(frontMm - cut.Shape.RearmostMm);
        }
        else if (cut.Anomalies < Anomaly.Direction && cut.Sighting.RearDetector >= 0)
        {
            // Its axles were measured against an estimate that was far out, so only its last one can show it clear.
            cut.Sighting.SetClearOf(yard.DetectorMm[cut.Sighting.RearDetector]);
        }

        if (cut.Pushed)
        {
            list.Fix(cut.Serial);
            return;
        }

        for (int points = cut.PointsToClear; points >= 0 && tree.IsPastGuard(cut.Sighting.ClearOfMm, points); points = cut.PointsToClear)
        {
            pendingPoints.Reconsider(points);
            cut.ClearPoints(tree.NextPoints(points, cut.TrackBit));
        }
    }
}
