using YardController.Simulator.Plant;
using YardController.Simulator.Studies;

namespace YardController.Simulator.Design.Checks;

/// <summary>Beyond its retarder a cut is left to the grade. Does that speed it up, or send it back?</summary>
public sealed class TrackCheck(List<Way> ways, Weather? given)
{
    /// <summary>Few cuts find the wagons standing in a shorter piece than this, so that too few couple there to fail the yard.</summary>
    private const double TelltaleShareOfTrack = 0.1;

    /// <summary>What a usual piston retarder takes from each axle that passes it too fast.</summary>
    private const double PistonKJ = 1.25;

    /// <summary>The mean site's rise of resistance with speed, which counts over a track's length.</summary>
    private const double SpeedTermNPerKNPerMPerS = 0.05;

    /// <summary>The wind drives an empty wagon where the grade drives a loaded one.</summary>
    private static readonly Roller[] Rollers = [.. new[] { Roller.Easy, Roller.Empty }.Select(roller => roller with { SpeedTermNPerKNPerMPerS = SpeedTermNPerKNPerMPerS })];

    public IEnumerable<Check> Checks()
    {
        var falling = OnAllTracks(way => Falling(way, Weather.Tailwind));
        yield return falling;
        if (given is not null)
        {
            var inGiven = OnAllTracks(way => Falling(way, given));
            yield return inGiven with
            {
                Id = $"track-grade-{given.Name}",
                Title = $"{inGiven.Title}, {given.Name}",
                Cause = inGiven.Verdict > falling.Verdict ? Causes.GivenWeather : Causes.FallingTracks,
            };
        }

        yield return OnAllTracks(Rising);
    }

    private static TrackRoll Fastest(Way way, Weather weather, bool backwards) =>
        Rollers.Select(roller => new TrackRoll(way, roller, weather, backwards)).MaxBy(roll => roll.PeakMPerS)!;

    private static Check Falling(Way way, Weather weather)
    {
        var roll = Fastest(way, weather, backwards: false);
        string wind = weather.HeadWindMPerS < 0 ? $" with a tail wind of {-weather.HeadWindMPerS:0.#} m/s" : "";
        string facts = $"Let go at {TrackRoll.ReleaseMPerS} m/s{wind}, {NameOf(roll)} reaches {roll.PeakMPerS:0.0} m/s in the track.";
        double levelPerMille = Math.Floor(10 * roll.ResistanceNPerKN(ProfileCheck.CouplingMPerS)) / 10;
        string pistons = $"fit piston retarders, about {Math.Ceiling(roll.ExcessKJPerAxle(ProfileCheck.CouplingMPerS) / PistonKJ)} of {PistonKJ} kJ in each track, which a yard file cannot describe";
        return levelPerMille > 0
            ? Judge(Causes.FallingTracks, "Grade of the tracks", way, roll, facts, $"Wagons gain speed on the grade of {Words(roll)}", $"Flatten the tracks to {levelPerMille} per mille, or {pistons}")
            : Judge(Causes.FallingTracks, "Grade of the tracks", way, roll, facts, "The wind drives wagons along the tracks, and would if they were level", $"Do not hump in such a wind, or {pistons}");
    }

    private static Check Rising(Way way)
    {
        var roll = Fastest(way, Weather.Calm, backwards: true);
        string facts = roll.PeakMPerS > 0
            ? $"From a stand there, {NameOf(roll)} runs back towards the next cut at up to {roll.PeakMPerS:0.0} m/s."
            : "An easy roller stays wherever it stops.";
        double mostPerMille = roll.ResistanceNPerKN(0) + TrackRoll.StartingNPerKN;
        return Judge(Causes.RisingTracks, "Rolling back in the tracks", way, roll, facts, $"Wagons roll back down the grade of {Words(roll)}", $"Let no track rise by more than {mostPerMille:0.#} per mille");
    }

    private static Check Judge(string id, string title, Way way, TrackRoll roll, string facts, string cause, string remedy)
    {
        double damagingM = roll.MetresAbove(CutResult.DamagingMPerS);
        return Check.Of(
            id,
            title,
            $"track {way.Track.Label}",
            ProfileCheck.CouplingMPerS - roll.PeakMPerS,
            "m/s",
            facts + (damagingM > 0 ? $" It would do damage along {damagingM:0} of the track's {way.Track.LengthM:0} m." : ""),
            cause,
            remedy,
            damagingM > TelltaleShareOfTrack * way.Track.LengthM ? Verdict.Fail : Verdict.Warning);
    }

    private static string NameOf(TrackRoll roll) => roll.Roller == Rollers[0] ? "an easy roller" : "an empty wagon";

    private static string Words(TrackRoll roll) => $"{roll.Grade.PerMille:0.##} per mille that begins at {roll.Grade.FromM:0.#} m";

    private Check OnAllTracks(Func<Way, Check> check) => Check.Worst(ways.Select(check));
}
