using YardController.Board;
using YardController.Board.Rig;

namespace YardController.Benchmarks;

/// <summary>
/// The slow end of the ESP32. Every instruction, the libraries' too, every bit on the SPI bus and every collection on the
/// smaller module takes its time. A long cycle so delays the next scan, which may miss a pulse, and outputs reach the plant at
/// the step after they are latched.
/// </summary>
public sealed class SlowProcessor(long ilPerS)
{
    public const int UsualIlPerS = 150_000;

    private const long UsPerS = 1_000_000;

    private long startUs;
    private long workAtStartUs;
    private long owedUs;
    private long lastStartUs;

    public long LateCycles { get; private set; }

    public long LongestScanGapUs { get; private set; }

    /// <summary>Runs the cycles that start within the plant's coming step.</summary>
    public void RunCycles(WiredHump hump, ModuleHeaps heaps)
    {
        Cabinet cabinet = hump.Cabinet;
        cabinet.TimeUs = () => startUs + WorkUs(cabinet, heaps) - workAtStartUs;
        startUs = Math.Max(startUs, cabinet.FieldUs);

        // The pins' events are charged to the next cycle. What the simulator has done since the last step is not.
        workAtStartUs = WorkUs(cabinet, heaps) - owedUs;
        cabinet.TakeInputs();
        while (startUs < cabinet.FieldUs + Cabinet.TickUs)
        {
            if (hump.Shift.Rig.Plant.Locomotive.SignalClear)
            {
                LateCycles += startUs % Cabinet.TickUs > 0 ? 1 : 0;
                LongestScanGapUs = Math.Max(LongestScanGapUs, startUs - lastStartUs);
            }

            lastStartUs = startUs;
            bool sleeps = hump.Runner.RunCycle();
            heaps.TakeGarbage();
            long endUs = cabinet.NowUs();
            startUs = sleeps ? ((endUs / Cabinet.TickUs) + 1) * Cabinet.TickUs : endUs;
            workAtStartUs = WorkUs(cabinet, heaps);
        }

        owedUs = WorkUs(cabinet, heaps) - workAtStartUs;
    }

    private long WorkUs(Cabinet cabinet, ModuleHeaps heaps) =>
        ((Meter.Il + Meter.LibraryIl) * UsPerS / ilPerS) + (cabinet.Registers.Clocks * UsPerS / Ring.ClockHz) + heaps.Small.PausedUs;
}
