using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.Safety;
using YardController.Firmware.State;

namespace YardController.Firmware.Sensing;

/// <summary>Knows which points cannot be thrown, and which tracks that cuts off.</summary>
public sealed class PointsWatch(Yard yard, YardTree tree, Alarms alarms, RollingCuts cuts, Blades blades, HumpSignal signal)
{
    /// <summary>A bit for each set that has failed a throw or lost its detection. Only a throw by hand moves it.</summary>
    public long OutOfUse;

    /// <summary>The tracks behind undetected points, and behind the closed side of those that are locked or have failed.</summary>
    public long CutOff;

    /// <summary>A bit for each set that has failed a throw, and made no good one since.</summary>
    public long Failed;

    private long locked;

    /// <summary>Takes in the contacts of a set that is not being driven.</summary>
    public void Look(int points)
    {
        long bit = 1L << points;
        long before = blades.Undetected | locked;
        bool lost = !blades.IsDetected(points) && (blades.Moving & bit) == 0;
        locked = blades.IsLocked(points) ? locked | bit : locked & ~bit;
        if (lost)
        {
            blades.NoteDetection(points, lost);
            alarms.Raise(AlarmCode.PointsNotDetected, points + 1, lasting: true);
            signal.Stop(EventKind.StopByAlarm, 0);
        }
        else if ((blades.Undetected & bit) != 0)
        {
            blades.NoteDetection(points, lost);
            alarms.End(AlarmCode.PointsNotDetected, points + 1);
        }

        if (((before | blades.Undetected | locked | Failed) & bit) != 0)
        {
            Publish();
        }
    }

    /// <summary>The push stops once. The tower may then go on without the tracks that are cut off.</summary>
    public void TakeFailedThrow(int points)
    {
        if (!blades.IsLocked(points))
        {
            Failed |= 1L << points;
            alarms.Raise(AlarmCode.PointsFailed, points + 1, lasting: true);
            signal.Stop(EventKind.StopByAlarm, 0);
        }

        Publish();
    }

    /// <summary>Takes the sets that had failed before a restart out of use again. Their contacts cannot show it.</summary>
    public void Recall(long failed)
    {
        for (int points = 0; points < yard.PointsLeg.Length; points++)
        {
            if ((failed & (1L << points)) != 0)
            {
                Failed |= 1L << points;
                alarms.Raise(AlarmCode.PointsFailed, points + 1, lasting: true);
                Publish();
            }
        }
    }

    public void TakeGoodThrow(int points)
    {
        if (((OutOfUse | locked) & (1L << points)) != 0)
        {
            Failed &= ~(1L << points);
            alarms.End(AlarmCode.PointsFailed, points + 1);
            Look(points);
            Publish();
        }
    }

    /// <summary>Names the locked points, if there are any, that lie against the way to a track.</summary>
    public bool BlameLock(int track)
    {
        for (int leg = yard.TrackLeg[track]; leg != 0 && locked != 0; leg = yard.PointsLeg[Legs.PointsBefore(leg)])
        {
            int points = Legs.PointsBefore(leg);
            if ((locked & (1L << points)) != 0 && blades.Side[points] != Legs.SideOf(leg))
            {
                alarms.Raise(AlarmCode.PointsLocked, points + 1);
                return true;
            }
        }

        return false;
    }

    private void Publish()
    {
        OutOfUse = Failed | blades.Undetected;
        CutOff = 0;
        long[] legTracks = tree.LegTracks;
        long left = OutOfUse | locked;
        for (int points = 0; left != 0; points++, left >>= 1)
        {
            if ((left & 1) != 0)
            {
                bool open = (blades.Undetected & (1L << points)) != 0;
                CutOff |= legTracks[open ? yard.PointsLeg[points] : Legs.Beyond(points, 1 - blades.Side[points])];
            }
        }

        cuts.Replan();
    }
}
