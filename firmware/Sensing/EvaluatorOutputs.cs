using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.State;
using YardController.Hal;

namespace YardController.Firmware.Sensing;

/// <summary>Undoes what the evaluators do to a wheel's pulse, so that the tracking sees the times at which it met and left the sensor.</summary>
public sealed class EvaluatorOutputs(Evaluators type, IoMap io, InputLevels levels, AxlePulses pulses, EvaluatorWatch watch)
{
    private readonly bool normallyClosed = type.Output == Evaluators.NormallyClosed;

    /// <summary>Per detector: the start of its pulse has been passed on, and when that was.</summary>
    private readonly bool[] begun = new bool[io.Detectors];
    private readonly int[] begunMs = new int[io.Detectors];

    /// <summary>A freshly wired board counts every input as low, which from a normally closed output means a wheel.</summary>
    public void Rewire()
    {
        for (int input = IoMap.FirstDetectorInput; normallyClosed && input < io.FirstPointsInput; input++)
        {
            levels.Set(input, true);
        }
    }

    /// <summary>Whether an input is high when its device is off.</summary>
    public bool IsInverted(int input) => normallyClosed && input >= IoMap.FirstDetectorInput && input < io.FirstPointsInput;

    public void TakeEdge(int detector, bool wheel, int stampMs)
    {
        // An output that comes to rest after a boot or a fault ends no wheel's pulse.
        bool passed = (wheel || begun[detector]) && !watch.Silences(detector);
        begun[detector] = wheel && passed;
        if (!passed)
        {
            return;
        }

        int timeMs = stampMs - type.DelayMs;
        if (wheel)
        {
            begunMs[detector] = timeMs;
        }
        else
        {
            // A spike on the wire has not been stretched, and must not end before it began.
            timeMs -= Whole.Clamp(timeMs - begunMs[detector], 0, type.StretchMs);
        }

        pulses.TakeEdge(detector, wheel, timeMs);
    }
}
