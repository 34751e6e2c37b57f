using YardController.Firmware.Core;

namespace YardController.Firmware.Model;

/// <summary>The estimate of one rolling cut: an extended Kalman filter that every axle on every detector feeds.</summary>
public sealed class Motion
{
    public const int One = 1_000_000;
    public const int LongestStepMs = 700;

    private const int CurveSpreadPpm = 260_000;

    /// <summary>The cut's own friction, and the error of its listed mass, which looks just the same.</summary>
    private const int FrictionSpreadPpm = 130_000;
    private const int LongestSpanMs = 3000;
    private const int FastestUmPerS = 20_000_000;

    /// <summary>A detector's own scatter and its mounting error, and the clock's 10 ms steps.</summary>
    private const long DetectorUm2 = 14_000L * 14_000;
    private const int StampSpreadMs = 2;

    /// <summary>What the model leaves out, as the wander of the speed in one second.</summary>
    private const long SteadyNoiseUmPerS = 700;
    private const long RoughNoiseUmPerS = 4000;

    /// <summary>Valves and beams are never quite on time. Each µm/s that they take adds this much to the speed's variance.</summary>
    private const int BrakeNoiseUmPerS = 300;

    /// <summary>A gust lasts about this long, as far as the anemometer misses it.</summary>
    private const int GustS = 9;

    public readonly Covariance Covariance = new();
    public int TimeMs;
    public int FrontUm;
    public int SpeedUmPerS;
    public int AccelerationUmPerS2;
    public int ResistancePpb;
    public int CurveFactorPpm;
    public int FrictionPpm;

    // The covariance only moves on when it is needed. Until then, these sum what the two factors did.
    private int spanMs;
    private int curveUmPerS;
    private int curveUm;
    private int brakeUmPerS;
    private int brakeUm;
    private int slopePpb;
    private int covarianceSlopePpb;

    /// <summary>Sets what is expected of a cut that nobody has measured yet.</summary>
    public void Expect(int resistancePpb, int spreadPpb)
    {
        ResistancePpb = resistancePpb;
        CurveFactorPpm = FrictionPpm = One;
        Covariance.Reset(60_000, 25_000, spreadPpb, CurveSpreadPpm, FrictionSpreadPpm);
        slopePpb = covarianceSlopePpb = spanMs = curveUmPerS = curveUm = brakeUmPerS = brakeUm = 0;
    }

    public void Place(int timeMs, int frontUm, int speedMmPerS)
    {
        TimeMs = timeMs;
        FrontUm = frontUm;
        SpeedUmPerS = speedMmPerS * 1000;
        AccelerationUmPerS2 = 0;
    }

    /// <summary>Where the front was or will be, at most a few seconds from <see cref="TimeMs"/>.</summary>
    public int FrontUmAt(int timeMs)
    {
        long aheadMs = timeMs - TimeMs;
        return FrontUm + (int)((SpeedUmPerS + (AccelerationUmPerS2 * aheadMs / 2000)) * aheadMs / 1000);
    }

    /// <summary>Moves on by at most <see cref="LongestStepMs"/>, under the given slopes at the middle of the step.</summary>
    /// <param name="freePpb">The grade, less the resistance that depends on speed.</param>
    /// <param name="curvePpb">The nominal loss in curves.</param>
    /// <param name="brakePpb">The retarders' nominal force over the weight.</param>
    public void Move(int stepMs, int gravityMmPerS2, int freePpb, int curvePpb, int brakePpb)
    {
        long factoredPpb = (((long)curvePpb * CurveFactorPpm) + ((long)brakePpb * FrictionPpm)) / One;
        AccelerationUmPerS2 = (int)((freePpb - ResistancePpb - factoredPpb) * gravityMmPerS2 / 1_000_000);
        long perPpb = (long)gravityMmPerS2 * stepMs;
        int gainUmPerS = (int)((long)AccelerationUmPerS2 * stepMs / 1000);
        FrontUm += (int)((long)(SpeedUmPerS + (gainUmPerS >> 1)) * stepMs / 1000);
        SpeedUmPerS += gainUmPerS;
        slopePpb = freePpb;
        TimeMs += stepMs;
        spanMs += stepMs;

        int lostUmPerS = (int)(curvePpb * perPpb / 1_000_000_000);
        curveUm += (curveUmPerS + (lostUmPerS >> 1)) / 8 * stepMs / 125;
        curveUmPerS += lostUmPerS;
        if ((brakePpb | brakeUmPerS) != 0)
        {
            lostUmPerS = (int)(brakePpb * perPpb / 1_000_000_000);
            brakeUm += (int)((long)(brakeUmPerS + (lostUmPerS >> 1)) * stepMs / 1000);
            brakeUmPerS += lostUmPerS;
        }
    }

    public bool IsCovarianceStale() => spanMs >= LongestSpanMs;

    /// <summary>Brings the covariance up to <see cref="TimeMs"/>.</summary>
    /// <param name="rough">The cut is on the crest's curve, where the profile's nodes are coarse for its speed.</param>
    public void UpdateCovariance(CutShape cut, Weather weather, bool rough)
    {
        if (spanMs == 0)
        {
            return;
        }

        const int Scale = Covariance.Shift;
        long time = ((long)spanMs << Scale) / 1000;
        long perResistance = -time * cut.GravityMmPerS2 / 1_000_000;
        long noise = rough ? RoughNoiseUmPerS * RoughNoiseUmPerS : SteadyNoiseUmPerS * SteadyNoiseUmPerS;
        if (weather.GustMmPerS > 100)
        {
            int gustPpb = cut.GustLossPpb((SpeedUmPerS / 1000) + weather.WindMmPerS, weather.GustMmPerS * 3 / 5);
            long gustUmPerS2 = Whole.Min(gustPpb / 105, 50_000);
            noise += gustUmPerS2 * gustUmPerS2 * GustS;
        }

        noise = (noise * spanMs / 1000) + ((long)brakeUmPerS * BrakeNoiseUmPerS);
        if (cut.Wagons > 1)
        {
            // Wagons that are not as heavy as listed move the centre of mass, and so each change of grade.
            long perGrade = cut.LengthMm * 80 / ((SpeedUmPerS >> 10) + 1100);
            long changePpm = Whole.Abs(slopePpb - covarianceSlopePpb) / 1000;
            noise += perGrade * perGrade * changePpm / 1000 * ((Whole.Abs(slopePpb) / 1_000_000) + 4);
        }

        covarianceSlopePpb = slopePpb;
        Covariance.Propagate(
            time,
            perResistance * spanMs / 2000,
            (-(long)curveUm << Scale) / One,
            (-(long)brakeUm << Scale) / One,
            perResistance,
            (-(long)curveUmPerS << Scale) / One,
            (-(long)brakeUmPerS << Scale) / One,
            noise);
        spanMs = curveUmPerS = curveUm = brakeUmPerS = brakeUm = 0;
    }

    /// <summary>Takes in an axle that was <paramref name="errorUm"/> ahead of the estimate.</summary>
    public void Correct(int errorUm)
    {
        long stampUm = SpeedUmPerS / 1000 * StampSpreadMs;
        Covariance.Correct(this, errorUm, DetectorUm2 + (stampUm * stampUm));

        // Only a fault drives an estimate to these bounds. They keep the arithmetic in range when it does.
        SpeedUmPerS = SpeedUmPerS > FastestUmPerS ? FastestUmPerS : SpeedUmPerS < -One ? -One : SpeedUmPerS;
        ResistancePpb = ResistancePpb > 100 * One ? 100 * One : ResistancePpb < -5 * One ? -5 * One : ResistancePpb;
        CurveFactorPpm = CurveFactorPpm > 5 * One ? 5 * One : CurveFactorPpm < 0 ? 0 : CurveFactorPpm;
        FrictionPpm = FrictionPpm > 3 * One ? 3 * One : FrictionPpm < One / 20 ? One / 20 : FrictionPpm;
    }

    /// <summary>The friction factor less twice its standard deviation, but never under half of it.</summary>
    public int CautiousFrictionPpm(long extraVariance) =>
        Whole.Max(FrictionPpm - (2 * Whole.Root(Covariance.FF + extraVariance, 90_000)), FrictionPpm >> 1);

    /// <summary>Adds the filter's corrections.</summary>
    public void Shift(int frontUm, int speedUmPerS, int resistancePpb, int curveFactorPpm, int frictionPpm)
    {
        FrontUm += frontUm;
        SpeedUmPerS += speedUmPerS;
        ResistancePpb += resistancePpb;
        CurveFactorPpm += curveFactorPpm;
        FrictionPpm += frictionPpm;
    }

    /// <summary>Starts from other values, after a fault has spoilt those that were measured.</summary>
    public void Assume(int resistancePpb, int frictionPpm)
    {
        ResistancePpb = resistancePpb;
        FrictionPpm = frictionPpm;
    }

    /// <summary>Lets time pass for a cut that stands.</summary>
    public void Wait(int untilMs) => TimeMs = untilMs;
}
