using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.Safety;
using YardController.Firmware.Sensing;
using YardController.Firmware.State;
using YardController.Hal;

namespace YardController.Firmware.Control.Routing;

/// <summary>Drives each set of points until its end contact answers, and takes back a throw that fails.</summary>
public sealed class PointMachines(
    Yard yard,
    IoMap io,
    CycleClock clock,
    CycleBudget budget,
    EventLog events,
    Blades blades,
    PendingPoints pendingPoints,
    SafetyGate gate,
    PointsWatch pointsWatch)
{
    /// <summary>With no cut near, a late throw gets this much longer before it is taken back.</summary>
    private const int GraceMs = 250;

    /// <summary>The way back is driven for at most this many nominal throws.</summary>
    private const int BackTimeOutFactor = 5;

    /// <summary>What the way back may take beyond the way out: the next look, and the outputs' delay.</summary>
    private const int BackMarginMs = 100;
    private const int LookEveryMs = 20;

    public readonly ushort[] LastThrowMs = new ushort[io.Points];
    public readonly ushort[] LongestThrowMs = new ushort[io.Points];

    /// <summary>The first moment at which a set that is being driven is late.</summary>
    public int LookAtMs;

    private readonly int[] startedMs = new int[io.Points];
    private readonly byte[] moving = new byte[io.Points];
    private int movingCount;
    private long goingBack;

    /// <returns>Whether the safety gate let the throw start.</returns>
    public bool Throw(int points, int side)
    {
        if (!gate.DrivePoints(points, side))
        {
            return false;
        }

        int nowMs = clock.NowMs;
        int lateMs = nowMs + SafetyGate.SlowestThrowMs(yard.PointsThrowMs[points]);
        LookAtMs = blades.Moving == 0 || lateMs - LookAtMs < 0 ? lateMs : LookAtMs;
        if ((blades.Moving & (1L << points)) == 0)
        {
            moving[movingCount++] = (byte)points;
        }

        goingBack &= ~(1L << points);
        blades.Start(points, side);
        startedMs[points] = nowMs;
        return true;
    }

    /// <param name="input">Counted from the first points' first contact.</param>
    public void TakeEdge(int input, bool high, int timeMs)
    {
        int points = input / IoMap.InputsPerPoints;
        int contact = input % IoMap.InputsPerPoints;
        if (contact == IoMap.LockContact || (blades.Moving & (1L << points)) == 0)
        {
            blades.Lie(points, high && contact != IoMap.LockContact ? contact : blades.Side[points]);
            pointsWatch.Look(points);
        }
        else if (high && contact == blades.Side[points])
        {
            Arrive(points, timeMs - startedMs[points]);
        }

        pendingPoints.Reconsider(points);
    }

    /// <summary>Takes a late throw back: at once if a cut leaves only just the time for that.</summary>
    public void Watch(int nowMs)
    {
        int sleepMs = int.MaxValue >> 1;
        for (int i = movingCount - 1; i >= 0; i--)
        {
            int points = moving[i];
            int nominalMs = yard.PointsThrowMs[points];
            int tookMs = nowMs - startedMs[points];
            bool back = (goingBack & (1L << points)) != 0;
            int lateMs = tookMs - (back ? BackTimeOutFactor * nominalMs : SafetyGate.SlowestThrowMs(nominalMs));
            int dueInMs = lateMs < 0 ? -lateMs : LookEveryMs;
            sleepMs = dueInMs < sleepMs ? dueInMs : sleepMs;
            if (lateMs < 0)
            {
                continue;
            }

            budget.Spend(Prices.LateThrow);
            if (back)
            {
                Finish(points);
                pointsWatch.Look(points);
            }
            else if (lateMs >= GraceMs || !gate.IsFreeFor(points, tookMs + BackMarginMs))
            {
                TakeBack(points, nowMs, tookMs);
            }
        }

        LookAtMs = nowMs + sleepMs;
    }

    private void TakeBack(int points, int nowMs, int tookMs)
    {
        gate.DriveBack(points);
        goingBack |= 1L << points;
        blades.Start(points, 1 - blades.Side[points]);
        startedMs[points] = nowMs;
        NoteTime(points, tookMs);
        if (blades.IsDetected(points))
        {
            // The blades never left, as when the neighbour's lock came with the command.
            Finish(points);
        }

        pointsWatch.TakeFailedThrow(points);
        pendingPoints.Reconsider(points);
    }

    private void Arrive(int points, int throwMs)
    {
        Finish(points);
        if ((goingBack & (1L << points)) == 0)
        {
            NoteTime(points, throwMs);
            events.Add(EventKind.PointsThrown, points + 1, blades.Side[points], throwMs);
            pointsWatch.TakeGoodThrow(points);
        }
    }

    private void NoteTime(int points, int throwMs)
    {
        LastThrowMs[points] = (ushort)throwMs;
        LongestThrowMs[points] = throwMs > LongestThrowMs[points] ? (ushort)throwMs : LongestThrowMs[points];
    }

    private void Finish(int points)
    {
        gate.HoldPoints(points);
        blades.Stop(points);
        int at = 0;
        while (moving[at] != points)
        {
            at++;
        }

        moving[at] = moving[--movingCount];
    }
}
