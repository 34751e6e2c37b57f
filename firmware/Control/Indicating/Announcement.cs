using YardController.Firmware.Model;

namespace YardController.Firmware.Control.Indicating;

/// <summary>What every indicator tells of: the cut at the head of the train, and the one behind it.</summary>
public sealed class Announcement(Yard yard, CutList list)
{
    public const int NoCut = -1;

    /// <summary>The number shown for a cut that must not roll.</summary>
    public const int NoTrack = 0;

    public int Serial = -1;

    /// <summary>From 1, as people count; or <see cref="NoCut"/> or <see cref="NoTrack"/>.</summary>
    public int Track = NoCut;
    public int NextTrack = NoCut;
    public int Wagons;

    /// <summary>The same two, by the numbers that the yard file has the indicators show.</summary>
    public int Shown = NoCut;
    public int NextShown = NoCut;

    /// <summary>Grows whenever another cut or another track is announced, but not for news of the next cut.</summary>
    public int Count;

    /// <returns>Whether anything has changed.</returns>
    public bool Follow()
    {
        int head = list.Head;
        int track = head == list.End ? NoCut : TrackAt(head & CutList.Mask);
        int next = (head + 1) & CutList.Mask;
        int nextTrack = list.End - head < 2 || (list.Flags[next] & CutList.StartsTrain) != 0 ? NoCut : TrackAt(next);
        int wagons = track == NoCut ? 0 : list.Wagons[head & CutList.Mask];
        if (head != Serial || track != Track)
        {
            Count++;
        }
        else if (nextTrack == NextTrack && wagons == Wagons)
        {
            return false;
        }

        Serial = head;
        Track = track;
        NextTrack = nextTrack;
        Shown = NumberOf(track);
        NextShown = NumberOf(nextTrack);
        Wagons = wagons;
        return true;
    }

    /// <param name="track">From 1. What is no track stays as it is.</param>
    public int NumberOf(int track) => track > 0 && yard.Labels != null ? yard.ShownNumber(track - 1) : track;

    private int TrackAt(int at) => (list.Flags[at] & CutList.NoHump) != 0 ? NoTrack : list.RoutedTrack[at] + 1;
}
