using System;
using YardController.Hal;

namespace YardController.Firmware.Control.Indicating;

/// <summary>Lights every lamp, shows 8 in every figure and sounds the horn for a while, and then puts back what was shown.</summary>
public sealed class LampTest(Hump hump, Horn horn)
{
    public const int DurationMs = 10_000;

    private const int BytesPerPiece = 5;
    private const int DrumEights = 0x88;
    private const int Eights = 88;

    /// <summary>The indicators' outputs are the test's until it has put them back.</summary>
    public bool Running;

    private readonly IndicatorMap map = hump.Io.Indicators;
    private readonly int firstByte = hump.Io.FirstIndicatorOutput >> 3;
    private readonly byte[] shown = new byte[hump.Io.FrameBytes - (hump.Io.FirstIndicatorOutput >> 3)];
    private bool lit;
    private int written;
    private int startedMs;

    public void Start()
    {
        if (!Running)
        {
            Array.Copy(hump.Gate.Frame, firstByte, shown, 0, shown.Length);
        }

        Running = lit = true;
        written = 0;
        hump.Gate.SetHorn(true);
        startedMs = hump.Controller.NowMs;
    }

    public void Step(int nowMs)
    {
        if (lit && (nowMs - startedMs >= DurationMs || hump.Signal.Clear || !hump.Controller.KeyOn))
        {
            horn.Follow();
            lit = false;
            written = 0;
        }

        for (int end = written + BytesPerPiece; written < end && written < shown.Length; written++)
        {
            int output = (firstByte + written) << 3;
            hump.Gate.SetIndicator(output, 0xFF, lit ? Pattern(output) : shown[written]);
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
