using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.State;

namespace YardController.Firmware.Host.Telemetry;

/// <summary>The cut list: its waiting part after each edit, and otherwise one entry a sample, in turn.</summary>
public sealed class ListSource(Hump hump, RecordLine line) : Source(hump, line)
{
    /// <summary>How many cuts that have left the hump a new host is told of.</summary>
    private const int PastCuts = 64;
    private const int EntriesPerSample = 10;

    private readonly CutList list = hump.List;
    private int revision;

    /// <summary>The first entry that the host may not know.</summary>
    private int unsent;
    private int turn;

    public override void Resend() => unsent = 0;

    public override bool Sample(int piece, int sampleMs)
    {
        if (revision != list.Revision)
        {
            revision = list.Revision;
            unsent = Whole.Min(unsent, list.Head);
        }

        int first = Whole.Max(Whole.Max(list.Oldest - PastCuts, list.End - CutList.Capacity), 0);
        unsent = unsent > first ? unsent : first;
        if (unsent < list.End)
        {
            Send(unsent++);
            return piece + 1 < EntriesPerSample;
        }

        // Only the entries up to the few that are planned can change without an edit.
        turn = turn > first ? turn - 1 : Whole.Min(list.Head + RollingCuts.PushedAhead, list.End) - 1;
        if (turn >= first && turn < list.End)
        {
            Send(turn);
        }

        return false;
    }

    private void Send(int serial)
    {
        int at = serial & CutList.Mask;
        Line.Begin(Record.Listed).Add(serial, 2).Add(list.Number[at], 3).Add(list.Track[at], 1).Add(list.RoutedTrack[at], 1)
            .Add(list.Flags[at] | (list.Progress[at] << Record.ProgressShift), 1).Add(list.Wagons[at], 1);
    }
}
