using YardController.Firmware.Core;

namespace YardController.Firmware.Sensing;

/// <summary>Knows which points cannot be thrown, and which tracks that cuts off.</summary>
public sealed class PointsWatch(Hump hump)
{
    /// <summary>A bit for each set that has failed a throw or lost its detection. Only a throw by hand moves it.</summary>
    public long OutOfUse;

    /// <summary>The tracks behind undetected points, and behind the closed side of those that are locked or have failed.</summary>
    public long CutOff;

    private long failed;
    private long undetected;
    private long locked;

    /// <summary>Takes in the contacts of a set that is not being driven.</summary>
    public void Look(int points)
    {
        long bit = 1L << points;
        long before = undetected | locked;
        bool lost = !hump.Points.IsDetected(points) && (hump.Points.Moving & bit) == 0;
        locked = hump.Points.IsLocked(points) ? locked | bit : locked & ~bit;
        if (lost)
        {
            undetected |= bit;
            hump.Alarms.Raise(AlarmCode.PointsNotDetected, points + 1, lasting: true);
        }
        else if ((undetected & bit) != 0)
        {
            undetected &= ~bit;
            hump.Alarms.End(AlarmCode.PointsNotDetected, points + 1);
        }

        if (((before | undetected | locked | failed) & bit) != 0)
        {
            Publish();
        }
    }

    /// <summary>The push stops once. The tower may then go on without the tracks that are cut off.</summary>
    public void TakeFailedThrow(int points)
    {
        if (!hump.Points.IsLocked(points))
        {
            failed |= 1L << points;
            hump.Alarms.Raise(AlarmCode.PointsFailed, points + 1, lasting: true);
            hump.Signal.Stop(EventKind.StopByAlarm, 0);
        }

        Publish();
    }

    public void TakeGoodThrow(int points)
    {
        if (((OutOfUse | locked) & (1L << points)) != 0)
        {
            failed &= ~(1L << points);
            hump.Alarms.End(AlarmCode.PointsFailed, points + 1);
            Look(points);
            Publish();
        }
    }

    /// <summary>Names the locked points, if there are any, that lie against the way to a track.</summary>
    public bool BlameLock(int track)
    {
        for (int leg = hump.Yard.TrackLeg[track]; leg != 0 && locked != 0; leg = hump.Yard.PointsLeg[(leg - 1) >> 1])
        {
            int points = (leg - 1) >> 1;
            if ((locked & (1L << points)) != 0 && hump.Points.Side[points] != ((leg - 1) & 1))
            {
                hump.Alarms.Raise(AlarmCode.PointsLocked, points + 1);
                return true;
            }
        }

        return false;
    }

    private void Publish()
    {
        OutOfUse = failed | undetected;
        CutOff = 0;
        long[] legTracks = hump.Tree.LegTracks;
        long left = OutOfUse | locked;
        for (int points = 0; left != 0; points++, left >>= 1)
        {
            if ((left & 1) != 0)
            {
                bool open = (undetected & (1L << points)) != 0;
                CutOff |= legTracks[open ? hump.Yard.PointsLeg[points] : (2 * points) + 2 - hump.Points.Side[points]];
            }
        }

        hump.Router.Replan();
    }
}
