using YardController.Firmware.Core;
using YardController.Firmware.Safety;
using YardController.Hal;

namespace YardController.Firmware.Control.Routing;

/// <summary>Drives each set of points until its end contact answers, takes back a throw that fails, and knows how each set lies.</summary>
public sealed class PointMachines(Hump hump)
{
    /// <summary>With no cut near, a late throw gets this much longer before it is taken back.</summary>
    private const int GraceMs = 250;

    /// <summary>The way back is driven for at most this many nominal throws.</summary>
    private const int BackTimeOutFactor = 5;

    /// <summary>What the way back may take beyond the way out: the next look, and the outputs' delay.</summary>
    private const int BackMarginMs = 100;
    private const int LookEveryMs = 20;
    private const int LookPrice = 300;

    /// <summary>The side that each set lies to, or is moving to: 0 left, 1 right.</summary>
    public readonly byte[] Side = new byte[hump.Io.Points];
    public readonly ushort[] LastThrowMs = new ushort[hump.Io.Points];
    public readonly ushort[] LongestThrowMs = new ushort[hump.Io.Points];

    /// <summary>A bit for each set that is being driven, and the first moment at which one of them is late.</summary>
    public long Moving;
    public int LookAtMs;

    private readonly int[] startedMs = new int[hump.Io.Points];
    private readonly byte[] moving = new byte[hump.Io.Points];
    private int movingCount;
    private long goingBack;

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

        int nowMs = hump.Controller.NowMs;
        int lateMs = nowMs + SafetyGate.SlowestThrowMs(hump.Yard.PointsThrowMs[points]);
        LookAtMs = Moving == 0 || lateMs - LookAtMs < 0 ? lateMs : LookAtMs;
        if ((Moving & (1L << points)) == 0)
        {
            Moving |= 1L << points;
            moving[movingCount++] = (byte)points;
        }

        goingBack &= ~(1L << points);
        Side[points] = (byte)side;
        startedMs[points] = nowMs;
        return true;
    }

    /// <param name="input">Counted from the first points' first contact.</param>
    public void TakeEdge(int input, bool high, int timeMs)
    {
        int points = input / IoMap.InputsPerPoints;
        int contact = input % IoMap.InputsPerPoints;
        if (contact == IoMap.LockContact || (Moving & (1L << points)) == 0)
        {
            Side[points] = high && contact != IoMap.LockContact ? (byte)contact : Side[points];
            hump.PointsWatch.Look(points);
        }
        else if (high && contact == Side[points])
        {
            Arrive(points, timeMs - startedMs[points]);
        }

        hump.Router.Reconsider(points);
    }

    /// <summary>Takes a late throw back: at once if a cut leaves only just the time for that.</summary>
    public void Watch(int nowMs)
    {
        int sleepMs = int.MaxValue >> 1;
        for (int i = movingCount - 1; i >= 0; i--)
        {
            int points = moving[i];
            int nominalMs = hump.Yard.PointsThrowMs[points];
            int tookMs = nowMs - startedMs[points];
            bool back = (goingBack & (1L << points)) != 0;
            int lateMs = tookMs - (back ? BackTimeOutFactor * nominalMs : SafetyGate.SlowestThrowMs(nominalMs));
            int dueInMs = lateMs < 0 ? -lateMs : LookEveryMs;
            sleepMs = dueInMs < sleepMs ? dueInMs : sleepMs;
            if (lateMs < 0)
            {
                continue;
            }

            hump.Budget.Left -= LookPrice;
            if (back)
            {
                Finish(points);
                hump.PointsWatch.Look(points);
            }
            else if (lateMs >= GraceMs || !hump.Gate.IsFreeFor(points, tookMs + BackMarginMs))
            {
                TakeBack(points, nowMs, tookMs);
            }
        }

        LookAtMs = nowMs + sleepMs;
    }

    private void TakeBack(int points, int nowMs, int tookMs)
    {
        hump.Gate.DriveBack(points);
        goingBack |= 1L << points;
        Side[points] ^= 1;
        startedMs[points] = nowMs;
        NoteTime(points, tookMs);
        if (IsDetected(points))
        {
            // The blades never left, as when the neighbour's lock came with the command.
            Finish(points);
        }

        hump.PointsWatch.TakeFailedThrow(points);
        hump.Router.Reconsider(points);
    }

    private void Arrive(int points, int throwMs)
    {
        Finish(points);
        if ((goingBack & (1L << points)) == 0)
        {
            NoteTime(points, throwMs);
            hump.Events.Add(EventKind.PointsThrown, points + 1, Side[points], throwMs);
            hump.PointsWatch.TakeGoodThrow(points);
        }
    }

    private void NoteTime(int points, int throwMs)
    {
        LastThrowMs[points] = (ushort)throwMs;
        LongestThrowMs[points] = throwMs > LongestThrowMs[points] ? (ushort)throwMs : LongestThrowMs[points];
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
