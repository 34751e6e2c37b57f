using YardController.Firmware.Coasting;
using YardController.Firmware.Prediction;
using YardController.Firmware.Tracking;

namespace YardController.Firmware.Planning;

/// <summary>
/// Does all the work that looks ahead, one piece in each cycle that has time for it. Each cut is
/// planned again and again as it is measured, most often just when a retarder can act on the result.
/// </summary>
public sealed class Planner
{
    private const int Price = 800;

    /// <summary>While there is nothing to do, it is looked for only in every so many cycles.</summary>
    private const int IdleCycles = 4;

    /// <summary>This much too early in its track, a cut has used up every margin and would run into the one ahead at speed.</summary>
    private const int CollisionMs = 7000;

    private const int Idle = 0;
    private const int Taking = 1;
    private const int FollowingRun = 2;
    private const int Preparing = 3;
    private const int Choosing = 4;
    private const int Scheduling = 5;
    private const int Aiming = 6;
    private const int Targeting = 7;
    private const int Timing = 8;
    private const int Separating = 9;
    private const int Adjusting = 10;

    private readonly Hump hump;
    private readonly CycleBudget budget;
    private readonly Intake intake;
    private readonly RunForecast runs;
    private readonly Preparation preparation;
    private readonly Aiming aiming;
    private readonly ExitTargets targets;
    private readonly Timetable timetable;
    private readonly Separation separation;
    private RollingCut? cut;
    private int serial;
    private int phase;
    private int rest;
    private int turn;

    public Planner(Hump hump)
    {
        this.hump = hump;
        budget = hump.Budget;
        var rollOut = new RollOut(hump.Tree, hump.Site);
        intake = new Intake(hump);
        runs = new RunForecast(hump, rollOut);
        preparation = new Preparation(hump);
        aiming = new Aiming(hump, rollOut);
        targets = new ExitTargets(hump);
        timetable = new Timetable(hump);
        separation = new Separation(hump);
    }

    public void Step(int nowMs)
    {
        if (--rest > 0 || budget.Left < Price)
        {
            return;
        }

        rest = 0;
        budget.Left -= Price;
        switch (phase)
        {
            case Idle:
                FindWork(nowMs);
                break;
            case Taking:
                phase = intake.Step() ? Idle : Taking;
                break;
            case FollowingRun:
                phase = runs.Step() ? Idle : FollowingRun;
                break;
            case Preparing:
                phase = preparation.Step() ? Choosing : Preparing;
                break;
            default:
                // A cut that has been dropped or diverted under the work needs no more of it.
                phase = cut!.Serial == serial && cut.Plan.Routed ? Plan(cut, nowMs) : Idle;
                break;
        }
    }

    private void FindWork(int nowMs)
    {
        RollingCuts cuts = hump.Cuts;
        if (++turn >= cuts.Count)
        {
            turn = -1;
            phase = intake.Begin() ? Taking : Idle;
        }
        else if (nowMs - cuts.All[turn].Plan.DueMs >= 0)
        {
            cut = cuts.All[turn];
            serial = cut.Serial;
            phase = cut.Plan.Routed ? Choosing : Preparing;
            if (phase == Preparing)
            {
                preparation.Begin(cut);
            }
        }

        if (phase == Idle)
        {
            phase = runs.Begin(nowMs) ? FollowingRun : Idle;
            rest = phase == Idle ? IdleCycles : 0;
        }
    }

    /// <returns>The next phase.</returns>
    private int Plan(RollingCut now, int nowMs)
    {
        switch (phase)
        {
            case Choosing:
                intake.ChooseTrack(now);
                return Scheduling;
            case Scheduling:
                if (now.Pushed)
                {
                    hump.Push.Schedule.Time(now, nowMs);
                }

                if (nowMs - now.Plan.AimDueMs < 0 && now.RetardersMet < now.RetarderCount)
                {
                    targets.Begin(now);
                    return Targeting;
                }

                now.Plan.AimDueMs = nowMs + 6000;
                aiming.Begin(now);
                return Aiming;
            case Aiming when aiming.Step():
                targets.Begin(now);
                return Targeting;
            case Targeting when targets.Step():
                timetable.Begin(now);
                return Timing;
            case Timing when timetable.Step():
                now.Plan.Aimed = true;
                separation.Begin(now);
                return now.RetardersLeft + 1 < now.RetarderCount || now.PointsAhead >= 0 || now.Pushed ? Separating : Adjusting;
            case Separating when separation.Step():
                return Adjusting;
            case Adjusting:
                Adjust(now, nowMs);
                return Idle;
            default:
                return phase;
        }
    }

    /// <summary>Acts on the time to spare: by the push while the cut is in the train, and by its next retarder after.</summary>
    private void Adjust(RollingCut now, int nowMs)
    {
        CutPlan plan = now.Plan;
        if (now.Pushed)
        {
            hump.Push.Schedule.Adjust(now, Whole.Min(separation.RouteSlackMs, separation.TrackSlackMs), nowMs);
            plan.DueMs = nowMs + 3000;
        }
        else if (now.RetardersLeft + 1 < now.RetarderCount)
        {
            targets.Separate(now, timetable.NextExitHeadUm + (timetable.NextExitHeadUm / 1000 * separation.HeadChangePerMille()));
            plan.DueMs = nowMs + (now.Passage != null ? 1000 : 2500);
        }
        else
        {
            plan.DueMs = nowMs + (now.Passage != null ? 2000 : 5000);
            if (separation.TrackSlackMs < -CollisionMs)
            {
                intake.AvoidCutAhead(now);
            }
        }
    }
}
