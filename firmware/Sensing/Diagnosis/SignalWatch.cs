using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.State;

namespace YardController.Firmware.Sensing;

/// <summary>Finds a train that runs on against the signal. How soon a train stands depends on its load, so one pulse proves nothing.</summary>
public sealed class SignalWatch(Yard yard, Alarms alarms, CutList list, PushedTrain train, AxlePulses pulses)
{
    /// <summary>A train that should stand by now, and still has this share of its speed, has not braked.</summary>
    private const int UnbrakedPercent = 75;

    /// <summary>No train takes so many times as long to stop as the yard file says.</summary>
    private const int SlowestStopFactor = 4;

    /// <summary>A pulse that comes twice as late as the train should have stood, at full speed, counts for two.</summary>
    private const int PulsesToProve = 3;

    /// <summary>After so long with no pulse the train has stood. What moves then is being drawn back, or is something else.</summary>
    private const int StoodMs = 14_000;

    /// <summary>A slow train needs longer from one axle to the next.</summary>
    private const int WidestAxleGapMm = 15_000;
    private const int LongestStoodMs = 40_000;

    private int stop;
    private int proofs;
    private int lastPulseMs;

    /// <summary>Takes the pulse in hand, which seems to be the train's.</summary>
    /// <returns>Whether the train can have made it.</returns>
    public bool Admits()
    {
        int timeMs = pulses.TimeMs;
        if (!train.IsStopping())
        {
            lastPulseMs = timeMs;
            return true;
        }

        int lateMs = timeMs - train.RestMs;
        int fromMmPerS = train.StoppedFromMmPerS;
        int stoodMs = Whole.Clamp(WidestAxleGapMm * 1000 / fromMmPerS, StoodMs, LongestStoodMs);
        if (timeMs - lastPulseMs > stoodMs && lateMs > stoodMs >> 1)
        {
            return false;
        }

        lastPulseMs = timeMs;
        proofs = stop == train.RestMs ? proofs : 0;
        stop = train.RestMs;
        bool unbraked = lateMs > 0 && pulses.RoughSpeedMmPerS() > fromMmPerS * UnbrakedPercent / 100;
        int stopMs = fromMmPerS * 1000 / yard.StopDecelerationMmPerS2;
        int before = proofs;
        proofs += unbraked && lateMs > stopMs ? 2 : unbraked || lateMs > SlowestStopFactor * stopMs ? 1 : 0;
        if (proofs >= PulsesToProve && proofs > before)
        {
            if (before < PulsesToProve)
            {
                alarms.Raise(AlarmCode.SignalPassed, list.Number[list.Head & CutList.Mask]);
            }

            train.RunOn(Whole.Min(pulses.RoughSpeedMmPerS(), fromMmPerS));
        }

        return true;
    }

    /// <summary>The pulse in hand is of a cut that has left the train, or was only taken to have.</summary>
    public void NoteMotion() => lastPulseMs = pulses.TimeMs;

    /// <summary>As <see cref="Admits"/>, for a train that no detector has seen yet.</summary>
    public bool AdmitsFirst()
    {
        if (!pulses.MayBePushed(yard) || !train.Started || !train.IsStopping())
        {
            return pulses.MayBePushed(yard) && train.SpeedMmPerS > 0;
        }

        // It has had no axle to show until now, and cannot be drawn back over a detector that it has not reached.
        lastPulseMs = pulses.TimeMs - train.RestMs < LongestStoodMs ? pulses.TimeMs : lastPulseMs;
        return Admits();
    }
}
