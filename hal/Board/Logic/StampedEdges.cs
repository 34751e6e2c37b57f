using System;

namespace YardController.Board;

/// <summary>The one stream of stamped edges that the firmware reads, and the faults met in gathering it.</summary>
public sealed class StampedEdges
{
    public const int Capacity = 64;

    public int Count;

    /// <summary><see cref="Hal.BoardFaults"/> bits.</summary>
    public int Faults;

    private readonly int[] queued = new int[Capacity];
    private readonly int[] queuedMs = new int[Capacity];

    /// <returns>Whether there was room. The caller keeps an edge that found none, but its stamp or a whole pulse may be lost.</returns>
    public bool Add(int edge, int timeMs)
    {
        int at = Count;
        if (at == Capacity)
        {
            Faults |= Hal.BoardFaults.EdgesLost;
            return false;
        }

        queued[at] = edge;
        queuedMs[at] = timeMs;
        Count = at + 1;
        return true;
    }

    /// <summary>Copying is native, so it is cheaper to move the rest down than to keep a ring.</summary>
    public int Take(int[] edges, int[] timesMs)
    {
        int taken = Count < edges.Length ? Count : edges.Length;
        Array.Copy(queued, 0, edges, 0, taken);
        Array.Copy(queuedMs, 0, timesMs, 0, taken);
        Count -= taken;
        if (Count > 0)
        {
            Array.Copy(queued, taken, queued, 0, Count);
            Array.Copy(queuedMs, taken, queuedMs, 0, Count);
        }

        return taken;
    }
}
