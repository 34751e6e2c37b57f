using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.State;

namespace YardController.Firmware.Safety;

/// <summary>Works out the highest stage that lifts no wheel, from the axles' least loads and the most that each stage may press.</summary>
public sealed class LiftGuard(Yard yard, Settings settings, BrakeModel model, WagonModel wagons)
{
    /// <summary>Covers the error of the position, for an axle that enters or leaves.</summary>
    private const int PositionMarginMm = 500;

    /// <summary>What an axle of an empty wagon carries. A wagon that is listed as loaded may be one.</summary>
    private const int EmptyAxleKg = 5200;

    /// <summary>Once braking has narrowed the friction's spread to this many eighths, it would have shown a wagon to be far lighter.</summary>
    private const int ProbedEighths = 7;

    /// <summary>A cut must answer the beams this many tenths of a standard deviation too well before a wagon of it is taken for empty.</summary>
    private const int SuspectTenths = 12;

    /// <summary>Sets a passage's limit for the time until a release ordered at the next look would be complete.</summary>
    public void Limit(Passage passage, int frontMm, int speedMmPerS, int nextLookMs)
    {
        RollingCut cut = passage.Cut!;
        CutShape shape = cut.Shape;
        int loadKg = shape.HeaviestKg == shape.LightestKg ? shape.LightestKg : LightestKg(passage, frontMm, speedMmPerS, nextLookMs);
        if (passage.LastResort)
        {
            loadKg = Whole.Max(loadKg, loadKg * (100 - settings.LastResortMargin.Value) / (100 - settings.MassMargin.Value));
        }

        if (loadKg > EmptyAxleKg && MayHideEmptyWagon(cut))
        {
            loadKg = EmptyAxleKg;
        }

        passage.SetLimit(CutShape.StageFor(loadKg, model.HighestForceN, model.PressurePerMille(passage.Retarder)));
    }

    /// <summary>The highest stage that every axle of a cut stands, wherever it is.</summary>
    public int LowestStage(RollingCut cut, int retarder) =>
        CutShape.StageFor(cut.Shape.LightestKg, model.HighestForceN, model.PressurePerMille(retarder));

    /// <summary>The beams slow a light cut more. So until they have been tried on a cut, and if they slow it as they would with one wagon empty, it may have one.</summary>
    private bool MayHideEmptyWagon(RollingCut cut)
    {
        long spreadPpm = wagons.FrictionSpreadPpm * ProbedEighths / 8;
        if (!cut.FrictionMeasured && cut.Motion.Covariance.FF > spreadPpm * spreadPpm)
        {
            return true;
        }

        CutShape shape = cut.Shape;
        int excessPpm = cut.Motion.FrictionPpm - Motion.One;
        long loadKg = (shape.HeaviestKg - EmptyAxleKg) * shape.Axles / shape.Wagons;
        return excessPpm > wagons.FrictionSpreadPpm / 10 * SuspectTenths && 2L * excessPpm * (shape.MassKg - loadKg) > loadKg * Motion.One;
    }

    private int LightestKg(Passage passage, int frontMm, int speedMmPerS, int nextLookMs)
    {
        CutShape shape = passage.Cut!.Shape;
        int retarder = passage.Retarder;
        int withinMs = nextLookMs + yard.RetarderDeadMs[retarder] + model.ReleaseMs[retarder] + (4 * model.StrokeSpreadMs[retarder]);
        int marginMm = PositionMarginMm + (shape.Surveyed ? 0 : CutShape.UnmeasuredMm >> 1);
        int enteringMm = frontMm + (speedMmPerS * withinMs / 1000) + marginMm - yard.RetarderStartMm[retarder];
        int axle = passage.AxlesOut;
        if (axle > 0 && frontMm - shape.AxleMm[axle - 1] < yard.RetarderEndMm[retarder] + marginMm)
        {
            axle--;
        }

        // The first axle counts from the start, so that no stage is applied in advance that it would not stand.
        int leastKg = shape.LeastAxleKg[axle < shape.Axles ? axle : axle - 1];
        for (axle++; leastKg > shape.LightestKg && axle < shape.Axles && shape.AxleMm[axle] < enteringMm; axle++)
        {
            leastKg = shape.LeastAxleKg[axle] < leastKg ? shape.LeastAxleKg[axle] : leastKg;
        }

        return leastKg;
    }
}
