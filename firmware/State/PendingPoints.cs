using YardController.Firmware.Model;

namespace YardController.Firmware.State;

/// <summary>The points that may need a throw, because a cut has cleared them or has been routed over them.</summary>
public sealed class PendingPoints(Yard yard)
{
    /// <summary>A bit for each set in the queue, so that none is queued twice.</summary>
    public long Queued;

    private readonly byte[] queue = new byte[Yard.MaxTracks];
    private int start;
    private int length;

    public void Reconsider(int points)
    {
        if ((Queued & (1L << points)) == 0)
        {
            Queued |= 1L << points;
            queue[(start + length++) % Yard.MaxTracks] = (byte)points;
        }
    }

    /// <summary>Asks for every set of points on the way to a track to be looked at.</summary>
    public void ReconsiderRoute(int track)
    {
        for (int leg = yard.TrackLeg[track]; leg != 0; leg = yard.PointsLeg[Legs.PointsBefore(leg)])
        {
            Reconsider(Legs.PointsBefore(leg));
        }
    }

    /// <summary>The set that has waited longest.</summary>
    public int Take()
    {
        int points = queue[start];
        start = (start + 1) % Yard.MaxTracks;
        length--;
        Queued &= ~(1L << points);
        return points;
    }
}
