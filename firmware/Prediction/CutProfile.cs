namespace YardController.Firmware.Prediction;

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

    public readonly int[] DropUm = new int[nodes];
    public readonly int[] CurveUm = new int[nodes];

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
        long intoMm = fromOriginMm & (CellMm - 1);
        int dropUm = DropUm[node];
        int curveUm = CurveUm[node];
        long lostUm = curveUm + (((CurveUm[node + 1] - curveUm) * intoMm) >> CellShift);
        return dropUm + (int)((((DropUm[node + 1] - dropUm) * intoMm) >> CellShift) - (lostUm * curveFactorPpm / 1_000_000));
    }

    /// <summary>Blends the slopes of neighbouring cells, so that a slow cut on the crest feels no steps.</summary>
    public void ReadSlopes(int frontMm)
    {
        const int Least = OriginMm + CellMm;
        int fromMiddleMm = (frontMm < Least ? Least : frontMm > EndMm ? EndMm : frontMm) - OriginMm - (CellMm / 2);
        int node = fromMiddleMm >> CellShift;
        long intoMm = fromMiddleMm & (CellMm - 1);
        GradePpb = Slope(DropUm, node, intoMm);
        CurvePpb = Slope(CurveUm, node, intoMm);
    }

    private static int Slope(int[] tableUm, int node, long intoMm)
    {
        int middleUm = tableUm[node + 1];
        long blended = ((middleUm - tableUm[node]) * (CellMm - intoMm)) + ((tableUm[node + 2] - middleUm) * intoMm);
        return (int)((blended * 1_000_000) >> (2 * CellShift));
    }
}
