using System;
using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.State;

namespace YardController.Firmware.Host.Telemetry;

/// <summary>The speeds that each cut's first plan after the crest predicts, up to the end of its track retarder.</summary>
public sealed class PlanSource(Hump hump, RecordLine line) : Source(hump, line)
{
    private const int NodesPerPiece = 4;
    private const int PiecesPerSample = 3;

    /// <summary>A copy, because the planner rewrites its own while this one is sent.</summary>
    private readonly int[] timetableMs = new int[hump.Cuts.All[0].Plan.TimetableMs.Length];
    private int sentSerial = -1;
    private int node;
    private int endNode;

    public override void Resend()
    {
        sentSerial = -1;
        node = endNode;
    }

    public override bool Sample(int piece, int sampleMs)
    {
        if (node >= endNode)
        {
            TakePlan();
            return false;
        }

        for (int end = node + NodesPerPiece; node < end && node < endNode; node++)
        {
            int tookMs = timetableMs[node + 1] - timetableMs[node];
            Line.Begin(Record.PlanSpeed).Add(tookMs > 0 ? CutPlan.StrideMm * 100 / tookMs : 0, 2);
        }

        return node < endNode && piece + 1 < PiecesPerSample;
    }

    private void TakePlan()
    {
        RollingCuts cuts = Hump.Cuts;
        int at = cuts.Rolling;
        while (at > 0 && cuts.All[at - 1].Serial > sentSerial)
        {
            at--;
        }

        // A plan that is not yet due again is whole.
        if (at == cuts.Rolling || !cuts.All[at].Plan.Aimed || Hump.Controller.NowMs - cuts.All[at].Plan.DueMs >= 0)
        {
            return;
        }

        RollingCut cut = cuts.All[at];
        sentSerial = cut.Serial;
        Array.Copy(cut.Plan.TimetableMs, timetableMs, timetableMs.Length);
        node = Whole.Max((((cut.Motion.FrontUm / 1000) - CutProfile.OriginMm) >> CutPlan.StrideShift) + 1, 0);
        endNode = (cut.Plan.TimedToMm - CutProfile.OriginMm) >> CutPlan.StrideShift;
        int firstMm = CutProfile.OriginMm + (node * CutPlan.StrideMm) + (CutPlan.StrideMm / 2);
        Line.Begin(Record.Plan).Add(cut.Serial, 2).Add((firstMm / 10) + Record.FrontOffsetCm, 3).Add(CutPlan.StrideMm, 3);
    }
}
