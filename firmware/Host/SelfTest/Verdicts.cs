using YardController.Hal;

namespace YardController.Firmware.Host.SelfTest;

/// <summary>What each of the self-test's figures means: pass, warn or fail, and then words.</summary>
public static class Verdicts
{
    /// <summary>A train of 100 wagons leaves less garbage than this.</summary>
    private const int TrainGarbageBytes = 256 * 1024;

    /// <summary>The benchmark's slow board, and the slowest that still humps.</summary>
    private const int FullRateIlPerS = 150_000;
    private const int LeastIlPerS = 80_000;

    /// <summary>A slow wheel's pulse outlasts the first, and the watchdog fires at the second.</summary>
    private const int BriefCollectionUs = 50_000;
    private const int WatchdogUs = 250_000;

    /// <summary>A cycle that changes an output makes two transfers in its 10 ms.</summary>
    private const int BriefScanUs = 1500;
    private const int LongestScanUs = 4000;

    public static string OfHeap(bool tooSmall, int freeBytes) =>
        tooSmall ? "fail: the PSRAM was not found; use a module that has it, with the runtime for its kind"
        : freeBytes < TrainGarbageBytes ? "warn: a long train may fill the heap, and the collector then pauses the board"
        : "pass: room for a yard and a long train";

    public static string OfCollection(int us) =>
        us >= WatchdogUs ? "fail: each collection would let the watchdog drop the outputs"
        : us >= BriefCollectionUs ? "warn: a collection may hide a wheel in a classification track"
        : "pass: brief, and done only while no cut rolls";

    public static string OfSpeed(int ilPerS) =>
        ilPerS < LeastIlPerS ? "fail: too slow to follow the cuts"
        : ilPerS < FullRateIlPerS ? "warn: cycles will run late, so expect a slower hump"
        : "pass: fast enough for the 10 ms cycle";

    public static string OfScan(int us) =>
        us > LongestScanUs ? "fail: the scan leaves no time for the cycle"
        : us > BriefScanUs ? "warn: the scan takes much of each cycle"
        : "pass: a small part of the cycle";

    public static string OfFlash(bool sound) => sound ? "pass: written and read back" : "fail: what was written did not come back; flash the runtime again";

    /// <param name="bits">From <see cref="ISelfTest.MeasureRingBits"/>.</param>
    /// <param name="yardChips">0 without a yard.</param>
    public static string OfRing(int bits, int yardChips) => bits switch
    {
        < 0 when yardChips == 0 => "warn: the pattern did not come back, as on a bare module; with a ring, store its yard to learn why",
        RingReturn.AlwaysLow => "fail: nothing came back; check the supply, the clock, and the way from IN1 to GPIO41",
        RingReturn.EndsHigh => "fail: the return stays high; a link is open, or the clock or SH/LD does not arrive",
        RingReturn.NoPattern => "fail: bits came back but not the pattern; a link is open, or the clock is noisy",
        RingReturn.Unsteady => "fail: the pattern does not always come back in one place; check the clock and the ground",
        0 => "fail: the pattern came straight back, through no chip",
        _ when bits % 8 == 7 => "fail: one bit early; the latch on the return is missing, bypassed or not clocked",
        _ when bits % 8 != 0 => "fail: not a whole number of chips; the clock rings, or reaches some chips late",
        _ when yardChips == 0 => "pass: a sound ring; there is no yard to compare it with",
        _ when bits < 8 * yardChips => "fail: the ring is sound, but has fewer chips than the yard needs",
        _ when bits > 8 * yardChips => "fail: the ring is sound, but has more chips than the yard needs",
        _ => "pass: sound, and as long as the yard needs",
    };
}
