using YardController.Firmware.Core;
using YardController.Firmware.Model;

namespace YardController.Firmware.Host.Terminal;

/// <summary>Writes a set of tracks as people do, such as <c>1-3,7</c>, one run of neighbours in each piece.</summary>
public sealed class TrackNames
{
    public readonly byte[] Letters = new byte[3 * Yard.MaxTracks];
    public int Length;

    private long left;

    public bool Unfinished => left != 0;

    /// <param name="tracks">A bit for each; at least one.</param>
    public void Begin(long tracks)
    {
        left = tracks;
        Length = 0;
    }

    /// <returns>Whether another piece follows.</returns>
    public bool Continue()
    {
        int first = Whole.LowestBit(left);
        int end = first + Whole.LowestBit(~(left >> first));
        left &= -1L << end;
        Add(',', first + 1);
        if (end > first + 1)
        {
            Add('-', end);
        }

        return left != 0;
    }

    private void Add(char joint, int number)
    {
        if (Length > 0)
        {
            Letters[Length++] = (byte)joint;
        }

        if (number >= 10)
        {
            Letters[Length++] = (byte)('0' + (number / 10));
        }

        Letters[Length++] = (byte)('0' + (number % 10));
    }
}
