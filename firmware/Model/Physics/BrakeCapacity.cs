using YardController.Hal;

namespace YardController.Firmware.Model;

/// <summary>
/// How much a retarder can take from a cut. A light wagon caps the stage while any of its axles is
/// in the retarder, so the measure is axle-millimetres: the way that all axles together run between
/// the beams while a stage is allowed.
/// </summary>
public static class BrakeCapacity
{
    public const int Stages = RetarderValves.TopStage;

    /// <summary>Fliegner's friction law, as a factor of 1 at 4 m/s, is (this + 4 m/s) over (this + the speed).</summary>
    public const int FrictionOffsetMmPerS = 12_463;
    public const int NominalMmPerS = 4000;

    /// <summary>The way lost before a light axle enters, while the force falls, and after it leaves, while the force rises.</summary>
    private const int FallMm = 2500;
    private const int RiseMm = 2500;

    public static int AxleMmAt(int stage, CutShape cut, int lengthMm)
    {
        if (stage <= cut.LowestStage)
        {
            return cut.Axles * lengthMm;
        }

        int sumMm = 0;
        int lightAheadMm = -1_000_000;
        int lightBehind = 0;
        for (int axle = 0; axle < cut.Axles; axle++)
        {
            int atMm = cut.AxleMm[axle];
            if (cut.AxleStage[axle] < stage)
            {
                lightAheadMm = atMm;
                continue;
            }

            while (lightBehind < cut.Axles && (lightBehind < axle || cut.AxleStage[lightBehind] >= stage))
            {
                lightBehind++;
            }

            int fromMm = lightAheadMm + lengthMm + RiseMm;
            int toMm = lightBehind < cut.Axles ? cut.AxleMm[lightBehind] - FallMm : int.MaxValue;
            int wayMm = (toMm < atMm + lengthMm ? toMm : atMm + lengthMm) - (fromMm > atMm ? fromMm : atMm);
            sumMm += wayMm > 0 ? wayMm : 0;
        }

        return sumMm;
    }
}
