namespace YardController.Firmware.State;

/// <summary>A cut's estimate at each station that it has passed, kept until its resistance is known and the heights can be worked out.</summary>
public sealed class RunLog
{
    public const int Capacity = 32;

    public readonly short[] Station = new short[Capacity];
    public readonly int[] FrontMm = new int[Capacity];
    public readonly ushort[] SpeedMmPerS = new ushort[Capacity];

    /// <summary>A bit for each entry since whose predecessor a retarder has braked the cut.</summary>
    public long Braked;
    public int Count;

    public void Clear()
    {
        Count = 0;
        Braked = 0;
    }

    public void NoteBraking() => Braked |= 1L << Count;

    public void Add(int station, int frontMm, int speedMmPerS)
    {
        if (Count < Capacity)
        {
            Station[Count] = (short)station;
            FrontMm[Count] = frontMm;
            SpeedMmPerS[Count++] = (ushort)speedMmPerS;
        }
    }

    /// <returns>The last entry, which is no longer counted.</returns>
    public int TakeLast() => --Count;
}
