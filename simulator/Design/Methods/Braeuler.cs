using static YardController.Simulator.Design.Methods.Units;

namespace YardController.Simulator.Design.Methods;

/// <summary>Bräuler's running time under changing speed (Organ, 1922). He drew the solution; here it is integrated.</summary>
public static class Braeuler
{
    public const double BasicKgPerT = 2.5;

    private const double AirKgPerT = 0.013;
    private const double SteamPower = 150;
    private const double SteamPull = 13.5;

    /// <summary>The steam law is infinite at rest, so a train starts and ends at this creep.</summary>
    private const double CreepMPerS = 0.001;
    private const double LongestStepS = 0.1;
    private const double MostSpeedChangePerStep = 0.05;

    /// <summary>The tractive effort in kg per tonne of train, by speed in m/s.</summary>
    /// <param name="mu">Heating surface in m² per tonne of train.</param>
    public static Func<double, double> SteamLaw(double mu) => speed => mu * ((SteamPower / speed) + SteamPull);

    /// <summary>One section under power. The run ends early, at rest, if the train stalls.</summary>
    public static Run Drive(double startMPerS, double lengthM, double risingPerMille, Func<double, double> effortKgPerT, double limitMPerS = double.MaxValue)
    {
        double Acceleration(double speed) =>
            GravityMPerS2 * (effortKgPerT(speed) - risingPerMille - BasicKgPerT - (AirKgPerT * speed * speed)) / 1000;

        var run = new Run(0, 0, Math.Clamp(startMPerS, CreepMPerS, limitMPerS));
        while (run.LengthM < lengthM)
        {
            double speed = run.EndMPerS;
            double stepS = Math.Min(LongestStepS, MostSpeedChangePerStep * speed / Math.Abs(Acceleration(speed)));
            double midway = Math.Min(limitMPerS, speed + (Acceleration(speed) * stepS / 2));
            stepS = Math.Min(stepS, ((lengthM - run.LengthM) / midway) + 1e-9);
            run = new Run(run.LengthM + (midway * stepS), run.TimeS + stepS, Math.Min(limitMPerS, speed + (Acceleration(midway) * stepS)));
            if (run.EndMPerS < CreepMPerS)
            {
                return run with { EndMPerS = 0 };
            }
        }

        return run;
    }

    /// <summary>Braking to rest with the steam off. The grade must not outweigh the brake and the train's own resistance.</summary>
    public static Run Stop(double startMPerS, double risingPerMille, double brakeKgPerT)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(brakeKgPerT + risingPerMille + BasicKgPerT);
        return Drive(startMPerS, double.MaxValue, risingPerMille, _ => -brakeKgPerT);
    }

    public readonly record struct Run(double LengthM, double TimeS, double EndMPerS);
}
