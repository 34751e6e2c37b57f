using System.Text.Json;
using YardController.Simulator.Plant;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Controls.Fixed;

/// <summary>All that the fixed control knows. Each list of exit speeds is for light, medium and heavy cuts.</summary>
/// <param name="BrakeShare">A retarder brings a cut down to its exit speed along a curve that needs this share of its nominal force.</param>
public sealed record FixedSettings(
    double PushMPerS,
    double BrakeShare,
    IReadOnlyList<double> MasterMPerS,
    IReadOnlyList<double> GroupMPerS,
    IReadOnlyList<double> TrackMPerS)
{
    private const double LightWagonT = 30;
    private const double MediumWagonT = 55;

    private static readonly Dictionary<string, FixedSettings> Tuned = ReadTuned();

    /// <summary>Against wheel lift, an axle is taken to be this share lighter than listed. On the reference plant that is three standard deviations.</summary>
    public double MassReserve { get; init; } = 0.15;

    /// <summary>On a site with variations, those tuned on the field plant. A weather without such a tuning takes its reserve alone.</summary>
    public static FixedSettings For(Site site, Weather weather)
    {
        FixedSettings usual = For(site.Yard, weather);
        FixedSettings? Field(Weather tunedIn) => Tuned.GetValueOrDefault($"{Like(site.Yard)} {tunedIn.Name} {Variations.FieldName}");
        return site.Variations.Active.Any() ? Field(Nearest(weather)) ?? usual with { MassReserve = Field(Weather.Calm)!.MassReserve } : usual;
    }

    /// <summary>Those tuned for the nearest named weather, on the reference yard that is more like this one: with group retarders, or without.</summary>
    public static FixedSettings For(Yard yard, Weather weather) => Tuned[$"{Like(yard)} {Nearest(weather).Name}"];

    public double ExitMPerS(RetarderKind kind, Lists.Cut cut)
    {
        IReadOnlyList<double> speeds = kind switch
        {
            RetarderKind.Master => MasterMPerS,
            RetarderKind.Group when GroupMPerS.Count > 0 => GroupMPerS,
            _ => TrackMPerS,
        };
        double wagonT = cut.MassT / cut.Wagons.Count;
        return speeds[wagonT <= LightWagonT ? 0 : wagonT <= MediumWagonT ? 1 : 2];
    }

    /// <summary>The one that holds back a usual wagon most nearly as much.</summary>
    private static Weather Nearest(Weather weather)
    {
        const double UsualMPerS = 3;
        static double LossNPerKN(Weather one)
        {
            double airMPerS = UsualMPerS + one.HeadWindMPerS;
            return one.AddedResistanceNPerKN + (Body.AirDensityKgPerM3 * Body.FirstWagonDragM2 * airMPerS * Math.Abs(airMPerS) / (2 * MediumWagonT * Body.GravityMPerS2));
        }

        return Weather.All.MinBy(named => Math.Abs(LossNPerKN(named) - LossNPerKN(weather)))!;
    }

    private static string Like(Yard yard) => yard.Retarders.Any(retarder => retarder.Kind == RetarderKind.Group) ? "thirty-two" : "eight";

    private static Dictionary<string, FixedSettings> ReadTuned()
    {
        using Stream json = typeof(FixedSettings).Assembly.GetManifestResourceStream("controls/tuned.json")!;
        return JsonSerializer.Deserialize<Dictionary<string, FixedSettings>>(json)!;
    }
}
