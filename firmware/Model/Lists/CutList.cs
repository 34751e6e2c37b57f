using System;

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
    public const int MaxWagonAxles = 12;

    public const int Care = 1;
    public const int NoHump = 2;

    /// <summary>A no-hump cut at which nothing may roll once it stands in its track.</summary>
    public const int Protect = Care | NoHump;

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

    /// <summary>Wagon w of a cut is at <c>(serial &amp; Mask) * MaxWagons + w</c>. From 2 to <see cref="MaxWagonAxles"/>.</summary>
    public readonly byte[] WagonAxles = new byte[Capacity * MaxWagons];

    /// <summary>From 1.5 m an axle, and 6 m at least, to 90 m.</summary>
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

    /// <summary>Grows with each edit, and the hump then plans afresh.</summary>
    public int Revision;

    /// <summary>The oldest cut whose entry has not been written over.</summary>
    public int OldestKept;

    /// <summary>The cuts that have been written beyond the end, and must move with it.</summary>
    private int drafted;

    /// <summary>How many more cuts fit without writing over one that is followed, on the hump or from a serial on.</summary>
    public int Room(int keptFrom) => Capacity - (End - (keptFrom < Oldest ? keptFrom : Oldest));

    /// <summary>Copies a listed cut, to be checked for another track.</summary>
    public void Describe(int serial, int track, DraftCut cut)
    {
        int at = serial & Mask;
        cut.Begin(Number[at], track, Flags[at] & (Care | NoHump));
        for (int wagon = at * MaxWagons; cut.Wagons < Wagons[at]; wagon++)
        {
            cut.AddWagon(WagonAxles[wagon], WagonLengthCm[wagon], WagonMass10Kg[wagon]);
        }
    }

    public bool Has(int serial, int flag) => (Flags[serial & Mask] & flag) != 0;

    public bool IsNoHumpAtHead() => Head != End && (Flags[Head & Mask] & NoHump) != 0;

    public void SetProgress(int serial, byte progress) => Progress[serial & Mask] = progress;

    public void SetRoutedTrack(int serial, int track) => RoutedTrack[serial & Mask] = (byte)track;

    /// <summary>A cut has met a detector.</summary>
    public void Fix(int serial) => Fixed = Fixed > serial ? Fixed : serial + 1;

    /// <summary>The cut at the head leaves the train, to roll or to be set aside.</summary>
    public void TakeHead(byte progress)
    {
        Progress[Head++ & Mask] = progress;
        Fix(Head - 1);
    }

    /// <summary>The hump no longer follows any cut before this one.</summary>
    public void ForgetBefore(int serial) => Oldest = serial;

    /// <summary>The train stands behind the detectors again, so all its cuts can be edited.</summary>
    public void DrawBack() => Fixed = Head;

    /// <summary>The tower says which cut stands at the head. Those passed over count as removed.</summary>
    public void MoveHead(int serial)
    {
        for (; Head < serial; Head++)
        {
            Progress[Head & Mask] = CutProgress.Removed;
        }

        while (Head > serial)
        {
            Progress[--Head & Mask] = CutProgress.Waiting;
        }

        Oldest = Oldest < Head ? Oldest : Head;
        Revision++;
    }

    /// <summary>Forgets every cut, as for another yard.</summary>
    public void Clear() => OldestKept = Oldest = Head = Fixed = End;

    /// <summary>Adds the cuts that <see cref="Put"/> has written beyond the end.</summary>
    public void Extend(int cuts)
    {
        End += cuts;
        drafted = 0;
        Revision++;
    }

    public void DropWaiting()
    {
        End = Head;
        drafted = 0;
        Revision++;
    }

    public void Reroute(int serial, int track)
    {
        Track[serial & Mask] = RoutedTrack[serial & Mask] = (byte)track;
        Revision++;
    }

    /// <summary>Writes a cut at a serial. Beyond the list's end, nothing sees it yet.</summary>
    public void Put(DraftCut cut, int serial, int startsTrain)
    {
        int at = serial & Mask;
        Claim(serial);
        drafted = serial < End ? drafted : serial - End + 1;
        Number[at] = (ushort)cut.Number;
        Track[at] = RoutedTrack[at] = (byte)cut.Track;
        Flags[at] = (byte)(cut.Flags | startsTrain);
        Wagons[at] = (byte)cut.Wagons;
        Progress[at] = CutProgress.Waiting;
        Array.Copy(cut.Axles, 0, WagonAxles, at * MaxWagons, MaxWagons);
        Array.Copy(cut.LengthCm, 0, WagonLengthCm, at * MaxWagons, MaxWagons);
        Array.Copy(cut.Mass10Kg, 0, WagonMass10Kg, at * MaxWagons, MaxWagons);
    }

    public void Replace(DraftCut cut, int serial)
    {
        Put(cut, serial, TrainStartOf(serial));
        Revision++;
    }

    public void InsertBefore(DraftCut cut, int serial)
    {
        int startsTrain = TrainStartOf(serial);
        Flags[serial & Mask] -= (byte)startsTrain;
        Repeat(serial);
        Put(cut, serial, startsTrain);
    }

    /// <summary>Whether <see cref="Repeat"/> would write over no cut from a serial on.</summary>
    public bool HasSpare(int keptFrom) => Room(keptFrom) > drafted;

    /// <summary>Lists a cut twice in a row.</summary>
    public void Repeat(int serial)
    {
        Claim(End + drafted);

        // The part beyond the ring's seam goes first, to make way.
        int from = serial & Mask;
        int count = End++ + drafted - serial;
        int beyond = from + count - Capacity;
        if (beyond >= 0)
        {
            Copy(0, 1, beyond);
            Copy(Mask, 0, 1);
            count -= beyond + 1;
        }

        Copy(from, from + 1, count);
        Flags[(serial + 1) & Mask] -= (byte)TrainStartOf(serial + 1);
        Revision++;
    }

    /// <summary>Makes two cuts of one, with the same number.</summary>
    public void Divide(int serial, int frontWagons)
    {
        Repeat(serial);
        int rear = (serial + 1) & Mask;
        int from = ((serial & Mask) * MaxWagons) + frontWagons;
        Wagons[serial & Mask] = (byte)frontWagons;
        Wagons[rear] -= (byte)frontWagons;
        Array.Copy(WagonAxles, from, WagonAxles, rear * MaxWagons, Wagons[rear]);
        Array.Copy(WagonLengthCm, from, WagonLengthCm, rear * MaxWagons, Wagons[rear]);
        Array.Copy(WagonMass10Kg, from, WagonMass10Kg, rear * MaxWagons, Wagons[rear]);
    }

    public void Remove(int serial)
    {
        int startsTrain = TrainStartOf(serial);
        int to = serial & Mask;
        int count = --End + drafted - serial;
        int beyond = to + count - Capacity;
        Copy(to + 1, to, beyond < 0 ? count : count - beyond - 1);
        if (beyond >= 0)
        {
            Copy(0, Mask, 1);
            Copy(1, 0, beyond);
        }

        Flags[to] |= (byte)startsTrain;
        Revision++;
    }

    private int TrainStartOf(int serial) => Flags[serial & Mask] & StartsTrain;

    private void Claim(int serial) => OldestKept = serial - Mask > OldestKept ? serial - Mask : OldestKept;

    /// <summary>The runtime copies blocks natively, so any edit fits into one cycle.</summary>
    private void Copy(int from, int to, int count)
    {
        if (count > 0)
        {
            Array.Copy(Number, from, Number, to, count);
            Array.Copy(Track, from, Track, to, count);
            Array.Copy(Flags, from, Flags, to, count);
            Array.Copy(Wagons, from, Wagons, to, count);
            Array.Copy(Progress, from, Progress, to, count);
            Array.Copy(RoutedTrack, from, RoutedTrack, to, count);
            Array.Copy(WagonAxles, from * MaxWagons, WagonAxles, to * MaxWagons, count * MaxWagons);
            Array.Copy(WagonLengthCm, from * MaxWagons, WagonLengthCm, to * MaxWagons, count * MaxWagons);
            Array.Copy(WagonMass10Kg, from * MaxWagons, WagonMass10Kg, to * MaxWagons, count * MaxWagons);
        }
    }
}
