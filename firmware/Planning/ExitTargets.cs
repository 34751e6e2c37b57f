using YardController.Firmware.Braking;
using YardController.Firmware.Layout;
using YardController.Firmware.Prediction;
using YardController.Firmware.Tracking;

namespace YardController.Firmware.Planning;

/// <summary>
/// Sets the exit from each retarder, backwards from the track retarder. A cut runs as fast as the next
/// retarder can still hold and the cut ahead allows, since speed is what opens the gaps at the points.
/// </summary>
public sealed class ExitTargets(Hump hump)
{
    /// <summary>The share of a retarder's capacity that is counted on, at a friction this many tenths of a deviation low.</summary>
    private const int CountedPercent = 85;
    private const int FrictionTenths = 20;

    /// <summary>The roll-out is allowed to be this many tenths of a deviation easier or harder than estimated.</summary>
    private const int DoubtTenths = 15;

    /// <summary>Light cuts are planned no faster than this, so that they keep step with heavy ones, which must be slow.</summary>
    private const int CommonMmPerS = 5200;

    /// <summary>No retarder ahead of the points lets a cut go slower, nor for separation alone slower than the second speed: it would block those behind.</summary>
    private const int SlowestMmPerS = 2600;
    private const int SlowestApartMmPerS = 3400;

    /// <summary>Head left over for the next retarder to take, in case the cut rolls worse than is known yet.</summary>
    private const int ReserveUm = 150_000;

    private readonly Yard yard = hump.Yard;
    private RollingCut? cut;
    private int place;

    // For the retarder last set: the most head that those after it can handle, and the least that reaches the aim.
    private int ceilingUm;
    private int floorUm;

    public void Begin(RollingCut planned)
    {
        cut = planned;
        place = planned.RetarderCount - 1;
        floorUm = planned.Plan.NeededHeadUm;
        Set(planned, floorUm);

        // A cut that rolls more easily than is known yet will have to leave its track retarder slower.
        planned.Run!.DoubtPpb = Whole.Root(planned.Motion.Doubt.WW, planned.Run.DoubtPpb);
        int wayMm = planned.Run.RestMm - hump.Tree.TrackStartMm[planned.Track];
        int doubtUm = (int)((long)planned.Run.DoubtPpb * Whole.Max(wayMm, 0) * DoubtTenths / 10_000_000);
        ceilingUm = Whole.Max(floorUm - doubtUm, planned.Shape.HeadUm(Aiming.SlowestExitMmPerS));
        floorUm += doubtUm;
    }

    /// <returns>Whether every retarder that the cut has not left is set.</returns>
    public bool Step()
    {
        RollingCut now = cut!;
        if (place <= now.RetardersLeft)
        {
            return true;
        }

        CutShape shape = now.Shape;
        int next = now.Retarders[place];
        int toMm = yard.RetarderEndMm[next] + shape.LastAxleMm;
        int capacityUm = CapacityUm(now, next);
        place--;
        int fromMm = yard.RetarderEndMm[now.Retarders[place]] + shape.LastAxleMm;
        int gainUm = now.Profile.GainUm(toMm, now.Motion.CurveFactorPpm) - now.Profile.GainUm(fromMm, now.Motion.CurveFactorPpm);
        int meanMmPerS = now.Plan.Aimed ? now.Run!.MeasuredAtMmPerS : CommonMmPerS;
        long lossPpb = now.Motion.ResistancePpb + shape.SpeedLossPpb(meanMmPerS, hump.Weather.MeanWindMmPerS, hump.Site.SpeedTermPpb);
        gainUm -= (int)(lossPpb * (toMm - fromMm) / 1_000_000);

        int doubtUm = (int)((long)now.Run!.DoubtPpb * (toMm - fromMm) / 1_000_000);
        ceilingUm += capacityUm - gainUm - doubtUm;
        floorUm += ReserveUm + (2 * doubtUm) - gainUm;

        bool separated = place == now.RetardersLeft && now.Plan.SeparationHeadUm > 0;
        int headUm = separated ? now.Plan.SeparationHeadUm : Whole.Max(shape.HeadUm(CommonMmPerS), floorUm);
        Set(now, Whole.Max(Whole.Min(headUm, ceilingUm), shape.HeadUm(SlowestMmPerS)));
        return false;
    }

    /// <summary>Sets the exit from the cut's next retarder, which was the last one set, as separation asks.</summary>
    public void Separate(RollingCut now, int headUm)
    {
        if (place == now.RetardersLeft)
        {
            now.Plan.SeparationHeadUm = headUm = Whole.Max(headUm, now.Shape.HeadUm(SlowestApartMmPerS));
            Set(now, Whole.Max(Whole.Min(headUm, ceilingUm), now.Shape.HeadUm(SlowestMmPerS)));
        }
    }

    private void Set(RollingCut now, int headUm)
    {
        now.Plan.ExitHeadUm[place] = headUm;
        now.Plan.ExitMmPerS[place] = (ushort)now.Shape.SpeedMmPerS(headUm, now.Plan.ExitMmPerS[place]);
    }

    private int CapacityUm(RollingCut now, int retarder)
    {
        long workNMm = 0;
        for (int stage = 1; stage <= BrakeCapacity.Stages; stage++)
        {
            workNMm += (long)(yard.StageForceN[stage] - yard.StageForceN[stage - 1]) * now.Plan.AxleMm[(place * BrakeCapacity.Stages) + stage - 1];
        }

        long frictionPpm = now.Motion.CautiousFrictionPpm(FrictionTenths, hump.Site.StrengthVariance(retarder));
        frictionPpm = frictionPpm * hump.Site.StrengthPpm(retarder) / Motion.One * CountedPercent / 100;
        return BrakeCapacity.HeadUm(workNMm, now.Shape, (now.Plan.ExitMmPerS[place] + CommonMmPerS) >> 1, (int)frictionPpm);
    }
}
