using YardController.Simulator.Plant;
using YardController.Simulator.Yards;
using static YardController.Simulator.Design.Methods.Units;

namespace YardController.Simulator.Design;

/// <summary>
/// The least speed that a wagon can have at each metre of a classification track, where nothing brakes it any more.
/// Wagons may stand anywhere in the track, so each of these is a speed at which it may couple.
/// </summary>
internal sealed class TrackRoll
{
    /// <summary>The controller lets no cut go more slowly, as it might stop in the retarder.</summary>
    public const double ReleaseMPerS = Firmware.Control.Planning.Aiming.SlowestExitMmPerS / 1000.0;

    /// <summary>What a standing wagon needs beyond its rolling resistance before it moves.</summary>
    public const double StartingNPerKN = 2;

    private readonly double rollingNPerKN;
    private readonly Func<double, double> speedLossNPerKN;
    private readonly double[] speedsMPerS;

    /// <param name="backwards">From rest at the far end towards the hump. It starts again wherever the grade can start it.</param>
    public TrackRoll(Way way, Roller roller, Weather weather, bool backwards)
    {
        Roller = roller;
        rollingNPerKN = roller.Wagons[0].ResistanceNPerKN + weather.AddedResistanceNPerKN;
        speedLossNPerKN = roller.SpeedLossNPerKN(backwards ? weather with { HeadWindMPerS = -weather.HeadWindMPerS } : weather);
        double sign = backwards ? -1 : 1;
        double gravityMPerS2 = roller.GravityMPerS2;
        double speed = backwards ? 0 : ReleaseMPerS;
        speedsMPerS = new double[(int)way.Track.LengthM];
        Dictionary<Grade, double> gainsMm = [];
        for (int metre = 0; metre < speedsMPerS.Length; metre++)
        {
            double atM = (backwards ? way.EndM : way.RetarderEndM) + (sign * (metre + 0.5));
            var grade = way.Yard.Grades.Last(candidate => candidate.FromM <= atM);
            double pullNPerKN = (sign * grade.PerMille) - ResistanceNPerKN(speed);

            // Forwards, a wagon that would stop is one that had to be let go faster, and so comes by at a crawl.
            bool stays = backwards && speed == 0 && pullNPerKN <= StartingNPerKN;
            speed = speedsMPerS[metre] = stays ? 0 : Math.Sqrt(Math.Max(0, (speed * speed) + (2 * gravityMPerS2 * pullNPerKN / 1000)));
            gainsMm[grade] = gainsMm.GetValueOrDefault(grade) + (stays ? 0 : Math.Max(0, pullNPerKN));
        }

        Grade = gainsMm.MaxBy(gain => gain.Value).Key;
    }

    public Roller Roller { get; }

    /// <summary>The one on which it gains most.</summary>
    public Grade Grade { get; }

    public double PeakMPerS => speedsMPerS.Max();

    /// <summary>The steepest fall on which it gains nothing at a speed.</summary>
    public double ResistanceNPerKN(double speedMPerS) => rollingNPerKN + speedLossNPerKN(speedMPerS);

    public double MetresAbove(double speedMPerS) => speedsMPerS.Count(speed => speed > speedMPerS);

    /// <summary>The work on each axle that would take the speed at the peak down to a given one.</summary>
    public double ExcessKJPerAxle(double speedMPerS) =>
        Math.Max(0, (PeakMPerS * PeakMPerS) - (speedMPerS * speedMPerS)) / (2 * Roller.GravityMPerS2) * GravityMPerS2 * Roller.MassT / Roller.Axles().Count();
}
