using System;

namespace YardController.Firmware.Model;

/// <summary>
/// Holds the cut that is being typed in, and changes the waiting part of the list. It moves cuts with
/// block copies, which the runtime does natively, so that any edit fits into one cycle.
/// </summary>
public sealed class CutListEditor(CutList list)
{
    private const int Width = CutList.MaxWagons;

    public readonly byte[] Axles = new byte[Width];
    public readonly ushort[] LengthCm = new ushort[Width];
    public readonly ushort[] Mass10Kg = new ushort[Width];
    public int Number;
    public int Track;
    public int Flags;
    public int Wagons;

    /// <summary>The oldest cut whose entry has not been written over.</summary>
    public int OldestKept;

    /// <summary>How many more cuts fit.</summary>
    public int Room => CutList.Capacity - (list.End - list.Oldest);

    /// <summary>Writes the typed cut at a serial. Beyond the list's end, nothing sees it yet.</summary>
    public void Put(int serial, int startsTrain)
    {
        int at = serial & CutList.Mask;
        Claim(serial);
        list.Number[at] = (ushort)Number;
        list.Track[at] = list.RoutedTrack[at] = (byte)Track;
        list.Flags[at] = (byte)(Flags | startsTrain);
        list.Wagons[at] = (byte)Wagons;
        list.Progress[at] = CutProgress.Waiting;
        Array.Copy(Axles, 0, list.WagonAxles, at * Width, Width);
        Array.Copy(LengthCm, 0, list.WagonLengthCm, at * Width, Width);
        Array.Copy(Mass10Kg, 0, list.WagonMass10Kg, at * Width, Width);
    }

    public void Replace(int serial) => Put(serial, StartsTrain(serial));

    public void InsertBefore(int serial)
    {
        int startsTrain = StartsTrain(serial);
        list.Flags[serial & CutList.Mask] -= (byte)startsTrain;
        Claim(list.End);

        // The part beyond the ring's seam goes first, to make way.
        int from = serial & CutList.Mask;
        int count = list.End++ - serial;
        int beyond = from + count - CutList.Capacity;
        if (beyond >= 0)
        {
            Copy(0, 1, beyond);
            Copy(CutList.Mask, 0, 1);
            count -= beyond + 1;
        }

        Copy(from, from + 1, count);
        Put(serial, startsTrain);
    }

    public void Remove(int serial)
    {
        int startsTrain = StartsTrain(serial);
        int to = serial & CutList.Mask;
        int count = --list.End - serial;
        int beyond = to + count - CutList.Capacity;
        Copy(to + 1, to, beyond < 0 ? count : count - beyond - 1);
        if (beyond >= 0)
        {
            Copy(0, CutList.Mask, 1);
            Copy(1, 0, beyond);
        }

        list.Flags[to] |= (byte)startsTrain;
    }

    private int StartsTrain(int serial) => list.Flags[serial & CutList.Mask] & CutList.StartsTrain;

    private void Claim(int serial) => OldestKept = serial - CutList.Mask > OldestKept ? serial - CutList.Mask : OldestKept;

    private void Copy(int from, int to, int count)
    {
        if (count > 0)
        {
            Array.Copy(list.Number, from, list.Number, to, count);
            Array.Copy(list.Track, from, list.Track, to, count);
            Array.Copy(list.Flags, from, list.Flags, to, count);
            Array.Copy(list.Wagons, from, list.Wagons, to, count);
            Array.Copy(list.Progress, from, list.Progress, to, count);
            Array.Copy(list.RoutedTrack, from, list.RoutedTrack, to, count);
            Array.Copy(list.WagonAxles, from * Width, list.WagonAxles, to * Width, count * Width);
            Array.Copy(list.WagonLengthCm, from * Width, list.WagonLengthCm, to * Width, count * Width);
            Array.Copy(list.WagonMass10Kg, from * Width, list.WagonMass10Kg, to * Width, count * Width);
        }
    }
}
