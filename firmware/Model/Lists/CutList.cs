namespace YardController.Firmware.Model;

/// <summary>
/// The cuts to hump, and what became of the latest ones. Each cut has a serial that only grows, and
/// lives at <c>serial &amp; Mask</c> in every array, so trains can follow each other without end.
/// </summary>
public sealed class CutList
{
    public const int Capacity = 256;
    public const int Mask = Capacity - 1;
    public const int MaxWagons = 8;
    public const int MaxAxles = 32;

    public const int Care = 1;
    public const int NoHump = 2;

    /// <summary>The cut does not touch the one before it, and needs a release of its own.</summary>
    public const int StartsTrain = 4;

    /// <summary>What people call the cut: 1 to 9,999.</summary>
    public readonly ushort[] Number = new ushort[Capacity];
    public readonly byte[] Track = new byte[Capacity];
    public readonly byte[] Flags = new byte[Capacity];
    public readonly byte[] Wagons = new byte[Capacity];

    /// <summary>A <see cref="CutProgress"/> value.</summary>
    public readonly byte[] Progress = new byte[Capacity];

    /// <summary>Where the cut is really bound. It differs from <see cref="Track"/> for a diverted cut.</summary>
    public readonly byte[] RoutedTrack = new byte[Capacity];

    /// <summary>Wagon w of a cut is at <c>(serial &amp; Mask) * MaxWagons + w</c>. 2, 3, 4, 6 or 8.</summary>
    public readonly byte[] WagonAxles = new byte[Capacity * MaxWagons];

    /// <summary>From 2 m an axle, and 6 m at least, to 40 m.</summary>
    public readonly ushort[] WagonLengthCm = new ushort[Capacity * MaxWagons];

    /// <summary>In units of 10 kg: 2.5 to 40 t an axle.</summary>
    public readonly ushort[] WagonMass10Kg = new ushort[Capacity * MaxWagons];

    /// <summary>The oldest cut that the hump still follows. Earlier entries may be overwritten.</summary>
    public int Oldest;

    /// <summary>The cut at the head of the train: the next to roll.</summary>
    public int Head;

    /// <summary>Cuts before this one have met a detector. Only their track can still be edited.</summary>
    public int Fixed;

    /// <summary>One past the last cut.</summary>
    public int End;

    /// <summary>Whoever edits the list adds 1, and the hump then plans afresh.</summary>
    public int Revision;
}
