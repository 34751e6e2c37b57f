using System;
using YardController.Firmware.Core;
using YardController.Firmware.Safety;
using YardController.Firmware.State;
using YardController.Hal;

namespace YardController.Firmware.Control.Indicating;

/// <summary>Lights every lamp, shows 8 in every figure and sounds the horn for a while, and then puts back what was shown.</summary>
public sealed class LampTest(IoMap io, CycleClock clock, InputLevels levels, HumpSignal signal, SafetyGate gate, Horn horn)
{
    public const int DurationMs = 10_000;

    private const int BytesPerPiece = 5;
    private const int DrumEights = 0x88;
    private const int Eights = 88;

    /// <summary>The indicators' outputs are the test's until it has put them back.</summary>
    public bool Running;

    private readonly IndicatorMap map = io.Indicators;
    private readonly int firstByte = io.FirstIndicatorOutput >> 3;
    private readonly byte[] shown = new byte[io.FrameBytes - (io.FirstIndicatorOutput >> 3)];
    private bool lit;
    private int written;
    private int startedMs;

    public void Start()
    {
        if (!Running)
        {
            Array.Copy(gate.Frame, firstByte, shown, 0, shown.Length);
        }

        Running = lit = true;
        written = 0;
        gate.SetHorn(true);
        startedMs = clock.NowMs;
    }

    public void Step(int nowMs)
    {
        if (lit && (nowMs - startedMs >= DurationMs || signal.Clear || !levels.KeyOn))
        {
            horn.Follow();
            lit = false;
            written = 0;
        }

        for (int end = written + BytesPerPiece; written < end && written < shown.Length; written++)
        {
            int output = (firstByte + written) << 3;
            gate.SetIndicator(output, 0xFF, lit ? Pattern(output) : shown[written]);
        }

        Running = lit || written < shown.Length;
    }

    /// <summary>The dial and the call stay silent.</summary>
    private int Pattern(int output)
    {
        bool lamps = output < map.LampEnd || (map.DigitsOutput != IndicatorMap.Absent && output >= map.DigitsOutput);
        return lamps ? 0xFF : output == map.DrumOutput ? DrumEights : output == map.ProposalOutput ? Eights : 0;
    }
}
