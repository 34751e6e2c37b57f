using System;
using static System.BitConverter;

namespace YardController.Board;

/// <summary>Turns each scan of the 74HC165s into edges. It compares 64 inputs at a time, since hardly any change.</summary>
public sealed class ScannedInputs
{
    /// <summary>Bounds the time that one scan takes. Further changes are found by the next.</summary>
    public const int MostEdgesPerScan = 4;

    /// <summary>
    /// A fall that is found after this long without a scan is dated to the start of that time. A fast wheel's pulse ended soon after,
    /// and a stamp at the end would put the wheel half a metre from where it was.
    /// </summary>
    public const int BlindMs = 50;

    private const int WordBytes = 8;

    /// <summary>A de Bruijn sequence: shifted left by any of 0 to 63, it shows a different top six bits.</summary>
    private const long Sequence = 0x03F7_9D71_B4CB_0A89;
    private const int TopSixBits = 58;

    private readonly StampedEdges stream;
    private readonly int firstInput;
    private readonly int inputs;
    private readonly int chips;
    private readonly byte[] bitByTop = new byte[64];

    /// <summary>Both end in a word that always differs, which spares the search a second test.</summary>
    private readonly byte[] scanned;
    private readonly byte[] reported;
    private readonly int lastWord;

    public ScannedInputs(StampedEdges stream, int firstInput, int inputs)
    {
        this.stream = stream;
        this.firstInput = firstInput;
        this.inputs = inputs;
        chips = (inputs + 7) >> 3;
        lastWord = (chips + WordBytes - 1) & -WordBytes;
        scanned = new byte[lastWord + WordBytes];
        reported = new byte[lastWord + WordBytes];
        reported[lastWord] = 1;
        for (int bit = 0; bit < bitByTop.Length; bit++)
        {
            bitByTop[(int)((Sequence << bit) >>> TopSixBits)] = (byte)bit;
        }
    }

    /// <param name="scan">Begins with a byte for each chip.</param>
    /// <param name="lastMs">The time of the scan before.</param>
    public void Compare(byte[] scan, int timeMs, int lastMs)
    {
        byte[] now = scanned;
        byte[] before = reported;
        Array.Copy(scan, 0, now, 0, chips);

        // Written out, a word costs 7 instructions and not 11, in every cycle. Twelve serve a yard of 32 tracks.
        int at = ToInt64(now, 0) != ToInt64(before, 0) ? 0
            : ToInt64(now, 8) != ToInt64(before, 8) ? 8
            : ToInt64(now, 16) != ToInt64(before, 16) ? 16
            : ToInt64(now, 24) != ToInt64(before, 24) ? 24
            : ToInt64(now, 32) != ToInt64(before, 32) ? 32
            : ToInt64(now, 40) != ToInt64(before, 40) ? 40
            : ToInt64(now, 48) != ToInt64(before, 48) ? 48
            : ToInt64(now, 56) != ToInt64(before, 56) ? 56
            : ToInt64(now, 64) != ToInt64(before, 64) ? 64
            : ToInt64(now, 72) != ToInt64(before, 72) ? 72
            : ToInt64(now, 80) != ToInt64(before, 80) ? 80
            : ToInt64(now, 88) != ToInt64(before, 88) ? 88
            : 96;
        if (at != lastWord)
        {
            ReportFrom(at, timeMs, timeMs - lastMs < BlindMs ? timeMs : lastMs + PinEdges.TickMs);
        }
    }

    private void ReportFrom(int at, int riseMs, int fallMs)
    {
        byte[] now = scanned;
        byte[] before = reported;
        int room = MostEdgesPerScan;
        while (at != lastWord && (room = Report(at, riseMs, fallMs, room)) > 0)
        {
            while (ToInt64(now, at += WordBytes) == ToInt64(before, at))
            {
            }
        }
    }

    /// <returns>How many more edges this scan may report.</returns>
    private int Report(int word, int riseMs, int fallMs, int room)
    {
        long now = ToInt64(scanned, word);
        long changes = now ^ ToInt64(reported, word);
        for (; changes != 0 && room > 0; room--)
        {
            long lowest = changes & -changes;
            changes ^= lowest;
            int bit = (word << 3) + bitByTop[(int)((lowest * Sequence) >>> TopSixBits)];

            // The last chip's spare terminals belong to no input.
            if (bit < inputs && !((now & lowest) == 0 ? stream.Add((firstInput + bit) << 1, fallMs) : stream.Add(((firstInput + bit) << 1) + 1, riseMs)))
            {
                return 0;
            }

            reported[bit >> 3] ^= (byte)(1 << (bit & 7));
        }

        return room;
    }
}
