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
    private const int SlowestStopFactor = 6;

    private const int PulsesToProve = 3;

    /// <summary>After so long with no pulse the train has stood. What moves then is being drawn back, or is something else.</summary>
    private const int StoodMs = 14_000;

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
        if (lateMs > 0 && timeMs - lastPulseMs > StoodMs && lateMs > StoodMs >> 1)
        {
            return false;
        }

        lastPulseMs = timeMs;
        proofs = stop == train.RestMs ? proofs : 0;
        stop = train.RestMs;
        int fromMmPerS = train.StoppedFromMmPerS;
        bool unbraked = lateMs > 0 && pulses.RoughSpeedMmPerS() > fromMmPerS * UnbrakedPercent / 100;
        if ((unbraked || lateMs > SlowestStopFactor * fromMmPerS * 1000 / yard.StopDecelerationMmPerS2) && ++proofs >= PulsesToProve)
        {
            if (proofs == PulsesToProve)
            {
                alarms.Raise(AlarmCode.SignalPassed, list.Number[list.Head & CutList.Mask]);
            }

            train.RunOn(Whole.Min(pulses.RoughSpeedMmPerS(), fromMmPerS));
        }

        return true;
    }
}
