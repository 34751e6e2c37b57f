using YardController.Firmware.Core;
using YardController.Hal;

namespace YardController.Firmware.Model;

/// <summary>A cut's axles and loads, and what to expect of it, as they follow from the list.</summary>
public sealed class CutShape : Body
{
    public const int BogieMm = 1800;

    private const int BogieHalfMm = BogieMm / 2;
    private const int BogieCentreMm = 2520;
    private const int SingleAxleMm = 3250;

    /// <summary>A wheel climbs the beams above 2.2 kN for each tonne on its axle.</summary>
    private const int LiftNPer10Kg = 22;

    /// <summary>Each axle's distance behind the front buffers.</summary>
    public readonly int[] AxleMm = new int[CutList.MaxAxles];
    public readonly ushort[] AxleKg = new ushort[CutList.MaxAxles];

    /// <summary>The highest retarder stage that each axle stands.</summary>
    public readonly byte[] AxleStage = new byte[CutList.MaxAxles];
    public int Wagons;
    public int Axles;
    public int FirstAxleMm;
    public int LastAxleMm;
    public int LowestStage;
    public int HighestStage;

    /// <summary>The rolling resistance usual for such wagons, and its standard deviation.</summary>
    public int UsualPpb;
    public int SpreadPpb;

    /// <summary>From either end of a wagon to its outermost axle.</summary>
    public static int OverhangMm(int axles, int lengthMm) =>
        axles > 3 ? Whole.Min(BogieCentreMm, lengthMm / axles) - BogieHalfMm : Whole.Min(SingleAxleMm, lengthMm * 3 / 10);

    public void Clear()
    {
        Wagons = Axles = HighestStage = LengthMm = MassKg = CentreMm = UsualPpb = SpreadPpb = 0;
        LowestStage = RetarderValves.TopStage;
    }

    /// <param name="marginPercent">How much lighter than listed the wagon is taken to be, against wheel lift.</param>
    public void AddWagon(int axles, int lengthMm, int listedKg, int[] stageForceN, int marginPercent)
    {
        int axleKg = listedKg / axles;
        int liftN = axleKg * (100 - marginPercent) * LiftNPer10Kg / 1000;
        int stage = RetarderValves.TopStage;
        while (stage > 1 && stageForceN[stage] > liftN)
        {
            stage--;
        }

        // Wagons of up to three axles have them singly; the others have bogies of two.
        int halfMm = axles > 3 ? BogieHalfMm : 0;
        int groups = axles > 3 ? axles >> 1 : axles;
        int endMm = OverhangMm(axles, lengthMm) + halfMm;
        for (int axle = 0; axle < axles; axle++)
        {
            int group = axles > 3 ? axle >> 1 : axle;
            int groupMm = LengthMm + endMm + (group * (lengthMm - (2 * endMm)) / (groups - 1));
            AxleMm[Axles] = (axle & 1) == 0 ? groupMm - halfMm : groupMm + halfMm;
            AxleKg[Axles] = (ushort)axleKg;
            AxleStage[Axles++] = (byte)stage;
        }

        Weigh(axleKg * axles, LengthMm + (lengthMm >> 1));
        Wagons++;
        LengthMm += lengthMm;
        LowestStage = Whole.Min(LowestStage, stage);
        HighestStage = Whole.Max(HighestStage, stage);
        FirstAxleMm = AxleMm[0];
        LastAxleMm = AxleMm[Axles - 1];
        GravityMmPerS2 = (int)(((9810L * MassKg) + (MassKg >> 1)) / (MassKg + (420 * Axles)));

        // 7.5 m² and 1.5 m² for each further wagon, in air of 1.25 kg/m³, over the weight.
        DragPpb = (int)(6_371_050L * (60 + (15 * Wagons)) / MassKg);
    }

    /// <summary>Adds a wagon to the sums that are weighted by mass.</summary>
    private void Weigh(int wagonKg, int middleMm)
    {
        long usualPpb = wagonKg <= 28_000 ? 1_750_000 : wagonKg <= 44_000 ? 1_540_000 : wagonKg <= 60_000 ? 1_400_000 : 1_250_000;
        long spreadPpb = wagonKg <= 28_000 ? 670_000 : wagonKg <= 44_000 ? 590_000 : wagonKg <= 60_000 ? 500_000 : 380_000;
        long beforeKg = MassKg;
        MassKg += wagonKg;
        CentreMm = (int)(((CentreMm * beforeKg) + ((long)middleMm * wagonKg)) / MassKg);
        UsualPpb = (int)(((UsualPpb * beforeKg) + (usualPpb * wagonKg)) / MassKg);
        long beforePpb = SpreadPpb * beforeKg / MassKg;
        long addedPpb = spreadPpb * wagonKg / MassKg;
        SpreadPpb = Whole.Root((beforePpb * beforePpb) + (addedPpb * addedPpb), (int)(beforePpb + addedPpb));
    }
}
