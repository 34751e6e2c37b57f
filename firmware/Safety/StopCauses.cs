using YardController.Firmware.Core;
using YardController.Firmware.State;
using YardController.Hal;

namespace YardController.Firmware.Safety;

/// <summary>The lasting reasons for the signal to stand at stop, each read where it arises. The list of alarms is finite, and may have lost them.</summary>
public sealed class StopCauses(InputLevels levels, TrackLedger ledger, RollingCuts cuts, Blades blades, Zone zone)
{
    /// <summary>The points or the cut that the last answer names, by the number that people use.</summary>
    public int Subject;

    /// <returns>A refusal of <see cref="HumpSignal"/>, or <see cref="HumpSignal.Released"/> if there is no reason.</returns>
    public int Find()
    {
        if (blades.Undetected != 0)
        {
            Subject = Whole.LowestBit(blades.Undetected) + 1;
            return HumpSignal.RefusedByPoints;
        }

        for (int i = 0; i < cuts.Rolling; i++)
        {
            if ((cuts.All[i].Anomalies & Anomaly.Stalled) != 0)
            {
                Subject = cuts.All[i].Number;
                return HumpSignal.RefusedByStall;
            }
        }

        return !levels.High[IoMap.EmergencyLoopInput] ? HumpSignal.RefusedByLoop
            : zone.Unknown ? HumpSignal.RefusedByZone
            : zone.OutOfStep ? HumpSignal.RefusedOutOfStep
            : HumpSignal.Released;
    }

    /// <summary>The same for what a restart has left unknown. A closed track needs no length, and has no room until it gets one.</summary>
    public int FindUnknownTracks() =>
        (ledger.Unmeasured & ~ledger.ClosedTracks) != 0 ? HumpSignal.RefusedUnmeasured
        : ledger.Unconfirmed != 0 ? HumpSignal.RefusedUnconfirmed
        : HumpSignal.Released;
}
