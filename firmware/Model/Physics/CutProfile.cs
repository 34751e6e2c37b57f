namespace YardController.Firmware.Model;

/// <summary>
/// The yard as one cut feels it: how far its centre of mass has dropped, and how much head its
/// curves nominally took, against the position of its front buffers. Each axle is summed in once,
/// when the tables are built, so that a look-up costs the same for any cut.
/// </summary>
public sealed class CutProfile(int nodes)
{
    public const int OriginMm = -16_384;

    /// <summary>Nodes are 4,096 mm apart.</summary>
    public const int CellShift = 12;
    public const int CellMm = 1 << CellShift;

    /// <summary>Curve losses are kept in coarser steps, at half the memory. They reach 8 m.</summary>
    public const int CurveStepUm = 125;
    public const int CurveStepsPerMm = 1000 / CurveStepUm;

    public readonly int[] DropUm = new int[nodes];
    public readonly ushort[] CurveSteps = new ushort[nodes];

    /// <summary>The last position that can be looked up. Those beyond it are read as this one.</summary>
    public readonly int EndMm = OriginMm + ((nodes - 3) << CellShift);

    /// <summary>What <see cref="ReadSlopes"/> found.</summary>
    public int GradePpb;
    public int CurvePpb;

    /// <summary>The head gained from the origin to a position, with the curves at a factor in parts per million.</summary>
    public int GainUm(int frontMm, int curveFactorPpm)
    {
        int fromOriginMm = (frontMm < OriginMm ? OriginMm : frontMm > EndMm ? EndMm : frontMm) - OriginMm;
        int node = fromOriginMm >> CellShift;
        int intoMm = fromOriginMm & (CellMm - 1);
        int dropUm = DropUm[node];
        int steps = CurveSteps[node];
        long lostUm = (steps * CurveStepUm) + (((CurveSteps[node + 1] - steps) * intoMm >> 5) * CurveStepUm >> (CellShift - 5));
        return dropUm + ((DropUm[node + 1] - dropUm) * intoMm >> CellShift) - (int)(lostUm * curveFactorPpm / 1_000_000);
    }

    /// <summary>Blends the slopes of neighbouring cells, so that a slow cut on the crest feels no steps.</summary>
    public void ReadSlopes(int frontMm)
    {
        const int Least = OriginMm + CellMm;
        int fromMiddleMm = (frontMm < Least ? Least : frontMm > EndMm ? EndMm : frontMm) - OriginMm - (CellMm / 2);
        int node = fromMiddleMm >> CellShift;
        int intoMm = fromMiddleMm & (CellMm - 1);

        // A cell falls by at most 328 mm, so neither blend passes 2^31.
        int[] dropUm = DropUm;
        int middle = dropUm[node + 1];
        long blended = ((middle - dropUm[node]) * (CellMm - intoMm)) + ((dropUm[node + 2] - middle) * intoMm);
        GradePpb = (int)((blended * 1_000_000) >> (2 * CellShift));
        ushort[] steps = CurveSteps;
        middle = steps[node + 1];
        blended = ((middle - steps[node]) * (CellMm - intoMm)) + ((steps[node + 2] - middle) * intoMm);
        CurvePpb = (int)((blended * (CurveStepUm * 1_000_000)) >> (2 * CellShift));
    }
}
