using YardController.Firmware.Reporting;
using YardController.Firmware.Safety;
using YardController.Hal;

namespace YardController.Firmware.Routing;

/// <summary>Drives each set of points until its end contact answers, and knows how each lies.</summary>
public sealed class PointMachines(Hump hump)
{
    /// <summary>A throw that takes this many times its nominal time has failed.</summary>
    private const int TimeOutFactor = 3;

    /// <summary>The side that each set lies to, or is moving to: 0 left, 1 right.</summary>
    public readonly byte[] Side = new byte[hump.Io.Points];
    public readonly ushort[] LastThrowMs = new ushort[hump.Io.Points];
    public readonly ushort[] LongestThrowMs = new ushort[hump.Io.Points];

    /// <summary>A bit for each set that is being driven.</summary>
    public long Moving;

    private readonly int[] startedMs = new int[hump.Io.Points];
    private readonly byte[] moving = new byte[hump.Io.Points];
    private int movingCount;

    /// <summary>Whether the contact on the side that the points should lie to is closed.</summary>
    public bool IsDetected(int points) => hump.Controller.Inputs.High[hump.Io.PointsInput(points, Side[points])];

    public bool IsLocked(int points) => hump.Controller.Inputs.High[hump.Io.PointsInput(points, IoMap.LockContact)];

    /// <returns>Whether the safety gate let the throw start.</returns>
    public bool Throw(int points, int side)
    {
        if (!hump.Gate.DrivePoints(points, side))
        {
            return false;
        }

        if ((Moving & (1L << points)) == 0)
        {
            Moving |= 1L << points;
            moving[movingCount++] = (byte)points;
        }

        Side[points] = (byte)side;
        startedMs[points] = hump.Controller.NowMs;
        return true;
    }

    /// <param name="input">Counted from the first points' first contact.</param>
    public void TakeEdge(int input, bool high, int timeMs)
    {
        int points = input / IoMap.InputsPerPoints;
        int contact = input % IoMap.InputsPerPoints;
        if (high && contact != IoMap.LockContact && (Moving & (1L << points)) == 0)
        {
            Side[points] = (byte)contact;
        }
        else if (high && contact == Side[points])
        {
            int throwMs = timeMs - startedMs[points];
            LastThrowMs[points] = (ushort)throwMs;
            LongestThrowMs[points] = throwMs > LongestThrowMs[points] ? (ushort)throwMs : LongestThrowMs[points];
            hump.Events.Add(EventKind.PointsThrown, points + 1, contact, throwMs);
            Finish(points);
        }

        hump.Router.Reconsider(points);
    }

    /// <summary>Gives up throws that have taken too long.</summary>
    public void Watch(int nowMs)
    {
        for (int i = movingCount - 1; i >= 0; i--)
        {
            int points = moving[i];
            if (nowMs - startedMs[points] > TimeOutFactor * hump.Yard.PointsThrowMs[points])
            {
                if (!IsDetected(points))
                {
                    hump.Alarms.Raise(AlarmCode.PointsNotDetected, points + 1);
                }

                Finish(points);
            }
        }
    }

    private void Finish(int points)
    {
        hump.Gate.HoldPoints(points);
        Moving &= ~(1L << points);
        int at = 0;
        while (moving[at] != points)
        {
            at++;
        }

        moving[at] = moving[--movingCount];
    }
}
