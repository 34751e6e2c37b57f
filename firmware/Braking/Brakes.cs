using YardController.Firmware.Prediction;
using YardController.Firmware.Reporting;
using YardController.Firmware.Tracking;

namespace YardController.Firmware.Braking;

/// <summary>Sees each cut into a retarder, looks at it there in turn with the others, and sees it out.</summary>
public sealed class Brakes
{
    private const int LookEveryMs = 80;

    /// <summary>A look can come this late when many cuts are in retarders at once.</summary>
    private const int LatestLookMs = 160;

    /// <summary>With the ramps' own times on top, a passage starts this long before the first axle enters.</summary>
    private const int NoticeMs = 700;
    private const int Price = 800;

    /// <summary>Less braking than this, in head, says too little about the friction to learn from.</summary>
    private const int TellingHeadUm = 150_000;

    private readonly Hump hump;
    private readonly StageChoice choice;

    /// <summary>Those in use come first.</summary>
    private readonly Passage[] passages;
    private int count;
    private int turn;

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
        if (count == 0)
        {
            return;
        }

        turn = turn < count ? turn : 0;
        Passage passage = passages[turn];
        int sinceMs = nowMs - passage.TickedMs;
        if (sinceMs < LookEveryMs)
        {
            turn++;
        }
        else if (hump.Budget.Left >= Price + 400 || sinceMs >= LatestLookMs)
        {
            turn++;
            Look(passage, nowMs);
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
        passage.TickedMs = hump.Controller.NowMs - LookEveryMs;
        cut.Motion.Doubt.FF += hump.Site.StrengthVariance(retarder);
        cut.Plan.DueMs = hump.Controller.NowMs;
        Link(cut, passage);
    }

    /// <summary>Ends the passages of a cut that is no longer followed.</summary>
    public void Abandon(RollingCut cut)
    {
        while (cut.Passage != null)
        {
            End(cut.Passage);
        }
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
        hump.Budget.Left -= Price;
        passage.TickedMs = nowMs;
        hump.Tracker.Advance(cut, nowMs);
        int frontMm = cut.Motion.FrontUm / 1000;
        int speedMmPerS = cut.Motion.SpeedUmPerS / 1000;
        if (passage.AxlesOut == cut.Shape.Axles && passage == cut.Passage)
        {
            Report(passage, speedMmPerS);
            End(passage);
            return;
        }

        // One retarder at a time brakes a cut, and where two cuts share one, the first has the say.
        passage.LimitStage(frontMm, speedMmPerS, LatestLookMs);
        Passage first = hump.Retarders.Occupant[passage.Retarder]!;
        if (passage == first && passage == cut.Passage && cut.Plan.Aimed)
        {
            passage.Wish = choice.Choose(passage, frontMm, speedMmPerS, LookEveryMs);
        }

        if ((first.Wish | hump.Retarders.Stage[passage.Retarder]) != 0)
        {
            hump.Retarders.Command(passage.Retarder, first.Wish);
        }
    }

    private void Report(Passage passage, int speedMmPerS)
    {
        RollingCut cut = passage.Cut!;
        int retarder = passage.Retarder;
        hump.Events.Add(EventKind.RetarderExit, cut.Number, retarder + 1, cut.Plan.ExitMmPerS[passage.Place], speedMmPerS, passage.WorkKNMm > 0 ? 1 : 0);
        cut.Plan.DueMs = hump.Controller.NowMs;
        if (passage.IdealWorkKNMm > 0 && BrakeCapacity.HeadUm(passage.WorkKNMm * 1000L, cut.Shape, speedMmPerS, Motion.One) > TellingHeadUm)
        {
            long frictionPerMille = (long)hump.Site.StrengthPpm(retarder) * cut.Motion.FrictionPpm / 1_000_000_000;
            int quotient = Whole.Min((int)(frictionPerMille * passage.WorkKNMm / passage.IdealWorkKNMm), 9999);
            int before = hump.Retarders.QuotientPerMille[retarder];
            hump.Retarders.QuotientPerMille[retarder] = (ushort)(before == 0 ? quotient : before + ((quotient - before) / 8));

            // Part of what was measured belongs to this retarder, and does not carry over to the next.
            cut.Motion.Doubt.FF += hump.Site.StrengthVariance(retarder);
            hump.Site.LearnStrength(retarder, cut.Motion.FrictionPpm - passage.ExpectedFrictionPpm);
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
