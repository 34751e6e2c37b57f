using YardController.Firmware.Core;

namespace YardController.Firmware.Model;

/// <summary>What to expect of a cut on this site before it is measured, and how widely cuts differ from that.</summary>
public sealed class WagonModel(Lessons lessons, Weather weather)
{
    private const int DaySpreadPpm = 600;

    /// <summary>Factors are learned in ten-thousandths.</summary>
    private const int PpmPerUnit = 100;

    /// <summary>How much harder than usual all wagons roll today, as in frost, in ppm.</summary>
    public readonly Learned Day = new(lessons, 1, 0, -1000, 3000, 1, 48);

    /// <summary>The spread of the resistance over that of the usual wagons, in thousandths.</summary>
    public readonly Learned ResistanceSpread = new(lessons, 1, 1400, 500, 6000, 12, 300);

    /// <summary>The loss in curves over the nominal loss, and its spread.</summary>
    public readonly Learned Curve = new(lessons, 1, 10_000, 3000, 30_000, 6, 300);
    public readonly Learned CurveSpread = new(lessons, 1, 3500, 1000, 10_000, 12, 300);

    /// <summary>The spread of a cut's own friction, with the error of its listed mass, which looks just the same.</summary>
    public readonly Learned FrictionSpread = new(lessons, 1, 2500, 600, 5000, 12, 300);

    public int DayPpb;
    public int FrictionSpreadPpm;

    private int day;

    public int ResistanceSpreadPpb(CutShape cut) => cut.SpreadPpb / 1000 * ResistanceSpread.Value();

    /// <summary>Sets what to expect of a cut before it is measured.</summary>
    public void Expect(CutShape cut, Motion motion)
    {
        if (day != weather.Day)
        {
            day = weather.Day;
            Day.Reopen();
        }

        int daySpreadPpb = DaySpreadPpm * 500 / (1 + Day.Cuts());
        motion.Expect(cut.UsualPpb + DayPpb, ResistanceSpreadPpb(cut) + daySpreadPpb, Curve.Value() * PpmPerUnit, CurveSpread.Value() * PpmPerUnit, FrictionSpreadPpm);
    }

    /// <summary>Learns from a cut that has run through the zone. What the filter could not resolve counts for the spreads too.</summary>
    public void LearnResistance(CutShape cut, Motion motion)
    {
        int surprisePpm = (motion.ResistancePpb - cut.UsualPpb - DayPpb) / 1000;
        long usualPpm = cut.SpreadPpb / 1000;
        ResistanceSpread.LearnSpread((((long)surprisePpm * surprisePpm) + (motion.Covariance.WW / 1_000_000)) * 1_000_000 / (usualPpm * usualPpm));
        Day.Learn(0, Whole.Clamp(surprisePpm, -3000, 3000));
        DayPpb = Day.Value() * 1000;
    }

    public void LearnCurves(Motion motion)
    {
        int surprise = (motion.CurveFactorPpm / PpmPerUnit) - Curve.Value();
        CurveSpread.LearnSpread(((long)surprise * surprise) + (motion.Covariance.CC / (PpmPerUnit * PpmPerUnit)));
        Curve.Learn(0, surprise);
    }

    /// <summary>Learns from the first retarder that has braked a cut.</summary>
    public void LearnFriction(Motion motion)
    {
        long surprise = (motion.FrictionPpm - Motion.One) / PpmPerUnit;
        FrictionSpread.LearnSpread((surprise * surprise) + (motion.Covariance.FF / (PpmPerUnit * PpmPerUnit)));
        FrictionSpreadPpm = FrictionSpread.Value() * PpmPerUnit;
    }

    public void Publish()
    {
        DayPpb = Day.Value() * 1000;
        FrictionSpreadPpm = FrictionSpread.Value() * PpmPerUnit;
    }
}
