using YardController.Hal;

namespace YardController.Board;

/// <summary>
/// Edges on their way from the pins' interrupts to the cycle. The runtime's event thread writes and the cycle reads;
/// each moves only its own index, so neither needs a lock.
/// </summary>
public sealed class PinEdges
{
    public const int Capacity = 64;
    public const int TickMs = 10;

    /// <summary>Bounds the time that one scan takes. Further edges wait here, with their stamps.</summary>
    private const int MostEdgesPerScan = 2;

    public int Written;
    public int Taken;

    private readonly byte[] pinEdges = new byte[Capacity];
    private readonly int[] timesMs = new int[Capacity];
    private bool overflowed;
    private bool lagKnown;
    private int leastLagMs;

    /// <summary>
    /// The interrupt's clock starts before the board's, by a time that the runtime does not tell. The least lag ever
    /// seen is that difference, as soon as one event has been delivered within the tick in which it happened.
    /// </summary>
    /// <param name="stampMs">When the interrupt came, by its own clock, rounded down to a tick.</param>
    /// <param name="nowMs">The board's clock.</param>
    public void Note(int pin, bool high, int stampMs, int nowMs)
    {
        int lagMs = nowMs - stampMs;
        if (!lagKnown || lagMs - leastLagMs < 0)
        {
            leastLagMs = lagMs;
            lagKnown = true;
        }

        int next = (Written + 1) & (Capacity - 1);
        if (next == Taken)
        {
            overflowed = true;
            return;
        }

        pinEdges[Written] = (byte)((pin << 1) + (high ? 1 : 0));

        // A scan stamps an edge with the tick after it, and so must this.
        timesMs[Written] = stampMs + leastLagMs + TickMs;
        Written = next;
    }

    /// <summary>Passes on the edges whose stamps are not in the future.</summary>
    public void MoveTo(PinLevels levels, int nowMs)
    {
        for (int room = MostEdgesPerScan; room > 0 && Taken != Written && timesMs[Taken] - nowMs <= 0; room--)
        {
            int edge = pinEdges[Taken];
            levels.Change(edge >> 1, (edge & 1) != 0, timesMs[Taken]);
            Taken = (Taken + 1) & (Capacity - 1);
        }

        if (overflowed)
        {
            overflowed = false;
            levels.Stream.Faults |= BoardFaults.EdgesLost;
        }
    }
}
