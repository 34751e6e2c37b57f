using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.State;

namespace YardController.Firmware.Control.Braking;

/// <summary>Sees each cut into a retarder, looks at it there in turn with the others, and sees it out.</summary>
public sealed class Brakes
{
    /// <summary>A stage that only some of a cut's wagons stand is looked at this often, and a busy board may be this much later.</summary>
    private const int LimitedLookMs = 120;
    private const int LateMs = 60;

    /// <summary>The force is taken at the middle of each step, so steps are kept short while it changes.</summary>
    private const int RampLookMs = 160;

    /// <summary>With the ramps' own times on top, a passage starts this long before the first axle enters.</summary>
    private const int NoticeMs = 700;
    private const int AdvancePrice = 1250;
    private const int DecidePrice = 1350;

    /// <summary>Less braking than this, in head, says too little about the friction to learn from.</summary>
    private const int TellingHeadUm = 150_000;

    private readonly Hump hump;
    private readonly StageChoice choice;

    /// <summary>Those in use come first.</summary>
    private readonly Passage[] passages;
    private int count;

    /// <summary>The passage to look at next, and when. Its cut is reckoned forward in one cycle, and braked in the next with time.</summary>
    private Passage? next;
    private int dueMs;
    private bool reckoned;

    public Brakes(Hump hump)
    {
        this.hump = hump;
        choice = new StageChoice(hump);
        passages = new Passage[hump.Cuts.All.Length - RollingCuts.PushedAhead];
        for (int i = 0; i < passages.Length; i++)
        {
            passages[i] = new Passage(hump);
        }
    }

    public void Step(int nowMs)
    {
        if (next == null || nowMs - dueMs < 0)
        {
            return;
        }

        CycleBudget budget = hump.Budget;
        if (!reckoned && budget.Left >= AdvancePrice)
        {
            hump.Tracker.Advance(next.Cut!, nowMs);
            reckoned = true;
        }

        if (reckoned && budget.Left >= DecidePrice)
        {
            budget.Left -= DecidePrice;
            Look(next, nowMs);
            FindNext();
        }
    }

    /// <summary>Starts the passage through a cut's next retarder when it is near.</summary>
    public void CheckApproach(RollingCut cut, int frontMm)
    {
        if (cut.RetardersMet == cut.RetarderCount || count == passages.Length)
        {
            return;
        }

        int retarder = cut.Retarders[cut.RetardersMet];
        int noticeMs = NoticeMs + hump.Yard.RetarderDeadMs[retarder] + hump.Yard.RetarderApplyMs[retarder];
        int noticeMm = cut.Motion.SpeedUmPerS / 1000 * noticeMs / 1000;

        // Points just ahead of the retarder may yet send the cut to another.
        bool certain = cut.PointsAhead < 0 || hump.Yard.PointsToeMm[cut.PointsAhead] > hump.Yard.RetarderStartMm[retarder];
        if (!certain || frontMm + noticeMm - cut.Shape.FirstAxleMm < hump.Yard.RetarderStartMm[retarder])
        {
            return;
        }

        Passage passage = passages[count++];
        passage.Begin(cut, cut.RetardersMet++);
        passage.DueMs = hump.Controller.NowMs;
        cut.Motion.Doubt.FF += hump.Site.StrengthVariance(retarder);
        cut.Plan.DueMs = hump.Controller.NowMs;
        Link(cut, passage);
        FindNext();
    }

    /// <summary>Ends the passages of a cut that is no longer followed.</summary>
    public void Abandon(RollingCut cut)
    {
        while (cut.Passage != null)
        {
            End(cut.Passage);
            FindNext();
        }
    }

    /// <summary>A doubt has come up, so a cut's stage must pass the gate again at once.</summary>
    public void Hurry(Passage passage)
    {
        passage.DueMs = hump.Controller.NowMs;
        FindNext();
    }

    private void FindNext()
    {
        Passage? first = null;
        for (int i = 0; i < count; i++)
        {
            if (first == null || passages[i].DueMs - dueMs < 0)
            {
                first = passages[i];
                dueMs = first.DueMs;
            }
        }

        next = first;
        reckoned = false;
    }

    private void Link(RollingCut cut, Passage passage)
    {
        Passage? last = cut.Passage;
        while (last?.Next != null)
        {
            last = last.Next;
        }

        if (last == null)
        {
            cut.Passage = passage;
        }
        else
        {
            last.Next = passage;
        }

        last = hump.Retarders.Occupant[passage.Retarder];
        while (last?.Behind != null)
        {
            last = last.Behind;
        }

        if (last == null)
        {
            hump.Retarders.Occupant[passage.Retarder] = passage;
        }
        else
        {
            last.Behind = passage;
        }
    }

    private void Look(Passage passage, int nowMs)
    {
        RollingCut cut = passage.Cut!;
        int frontMm = cut.Motion.FrontUm / 1000;
        int speedMmPerS = cut.Motion.SpeedUmPerS / 1000;
        if (passage.AxlesOut == cut.Shape.Axles && passage == cut.Passage)
        {
            Report(passage, speedMmPerS);
            End(passage);
            return;
        }

        // One retarder at a time brakes a cut, and where two cuts share one, the first has the say.
        passage.LimitStage(frontMm, speedMmPerS, LimitedLookMs + LateMs);
        choice.LookMs = StageChoice.LongestLookMs;
        Passage first = hump.Retarders.Occupant[passage.Retarder]!;
        if (passage == first && passage == cut.Passage && cut.Plan.Aimed)
        {
            passage.Wish = choice.Choose(passage, frontMm, speedMmPerS);
            passage.Wish = hump.Zone.Troubled && hump.Zone.MustStop(cut) ? BrakeCapacity.Stages : passage.Wish;
        }

        Retarders retarders = hump.Retarders;
        int stage = retarders.Stage[passage.Retarder];
        if (stage != first.Wish || stage > passage.StageLimit || hump.Zone.Troubled)
        {
            retarders.Command(passage.Retarder, first.Wish);
        }

        // In a shared retarder, the other cut's wish can raise the stage at any time.
        bool limited = first.Wish > cut.Shape.LowestStage || first.Behind != null;
        int lookMs = limited ? LimitedLookMs : retarders.IsSteady(passage.Retarder) ? StageChoice.LongestLookMs : RampLookMs;
        passage.DueMs = nowMs + (choice.LookMs < lookMs ? choice.LookMs : lookMs);
    }

    private void Report(Passage passage, int speedMmPerS)
    {
        RollingCut cut = passage.Cut!;
        int retarder = passage.Retarder;
        hump.Events.Add(EventKind.RetarderExit, cut.Number, retarder + 1, cut.Plan.ExitMmPerS[passage.Place], speedMmPerS, passage.WorkKNMm > 0 ? 1 : 0);
        cut.Plan.DueMs = hump.Controller.NowMs;
        int frictionPpm = cut.Motion.FrictionPpm;
        hump.RetarderWatch.TakeExit(passage, speedMmPerS);
        if (passage.IdealWorkKNMm > 0 && BrakeCapacity.HeadUm(passage.WorkKNMm * 1000L, cut.Shape, speedMmPerS, Motion.One) > TellingHeadUm)
        {
            long frictionPerMille = (long)hump.Site.StrengthPpm(retarder) * frictionPpm / 1_000_000_000;
            int quotient = Whole.Min((int)(frictionPerMille * passage.WorkKNMm / passage.IdealWorkKNMm), 9999);
            int before = hump.Retarders.QuotientPerMille[retarder];
            hump.Retarders.QuotientPerMille[retarder] = (ushort)(before == 0 ? quotient : before + ((quotient - before) / 8));

            // Part of what was measured belongs to this retarder, and does not carry over to the next.
            cut.Motion.Doubt.FF += hump.Site.StrengthVariance(retarder);
            if (!cut.Disturbed)
            {
                hump.Site.LearnStrength(retarder, frictionPpm - passage.ExpectedFrictionPpm);
            }
        }
    }

    private void End(Passage passage)
    {
        RollingCut cut = passage.Cut!;
        cut.Passage = passage.Next;
        cut.RetardersLeft = passage.Place + 1;
        cut.Plan.SeparationHeadUm = 0;
        Passage ahead = hump.Retarders.Occupant[passage.Retarder]!;
        if (ahead == passage)
        {
            hump.Retarders.Occupant[passage.Retarder] = passage.Behind;
            hump.Retarders.Command(passage.Retarder, 0);
        }
        else
        {
            while (ahead.Behind != passage)
            {
                ahead = ahead.Behind!;
            }

            ahead.Behind = passage.Behind;
        }

        int at = 0;
        while (passages[at] != passage)
        {
            at++;
        }

        passages[at] = passages[--count];
        passages[count] = passage;
    }
}
