using YardController.Simulator.Yards.Toml;
using DetectorCounts = YardController.Firmware.Model.DetectorCounts;

namespace YardController.Simulator.Yards;

/// <summary>Reads the classification tracks: [fan] speaks for all, and a [[track]] entry overrides it for some.</summary>
internal sealed class TrackReader
{
    private const double UsualLengthM = 600;

    private readonly int tracks;
    private readonly List<string>? names;
    private readonly List<int>? indicatorNumbers;
    private readonly List<Entry> entries = [];

    public TrackReader(Section root, Section fan, int tracks, double? format)
    {
        this.tracks = tracks;
        names = TrackNames.Read(fan, tracks, format);
        indicatorNumbers = IndicatorNumbers.Read(fan, tracks, format);
        entries.Add(ReadEntry(fan, new TrackRange(1, tracks), "track_length_m"));
        foreach (var section in root.Children("track", "[[track]]"))
        {
            section.Require("tracks", "a track or a run of tracks such as \"1-4\"");
            entries.Add(ReadEntry(section, TrackRange.Read(section, "tracks", tracks) ?? default, "length_m"));
        }
    }

    public List<Track> Tracks { get; } = [];

    public List<GivenDetectors?> Detectors { get; } = [];

    public void Place(List<Leg> legs, List<Retarder> retarders)
    {
        foreach (var leg in legs.Where(leg => leg.Tracks.Count == 1).OrderBy(leg => leg.Tracks.First))
        {
            int number = leg.Tracks.First;
            var own = entries.FindAll(entry => entry.Tracks.Contains(number));
            int retarder = retarders.FindLastIndex(candidate => candidate.Leg == leg.Index);
            var (startM, endM) = Curve(own, leg, retarders[retarder]);
            double lengthM = own.FindLast(entry => entry.LengthM is not null)?.LengthM ?? UsualLengthM;
            double degrees = own.FindLast(entry => entry.CurveDeg is not null)?.CurveDeg is { } range ? Spread(range, number) : 0;
            Tracks.Add(new Track(number, leg.Index, retarder, lengthM, startM, endM, degrees) { Name = names?[number - 1], IndicatorNumber = indicatorNumbers?[number - 1] });
            Detectors.Add(own.FindLast(entry => entry.Detectors is not null)?.Detectors);
        }
    }

    private static Entry ReadEntry(Section section, TrackRange range, string lengthKey)
    {
        var curveDeg = section.Find("curve_deg")?.Items is not null
            ? section.Numbers("curve_deg", YardLimits.TrackCurve, 2, 2)
            : section.Number("curve_deg", YardLimits.TrackCurve) is { } degrees ? [degrees, degrees] : null;
        var curveM = section.Numbers("curve_m", YardLimits.Zone, 2, 2);
        if (curveM is not null && curveM[1] < curveM[0] + 1)
        {
            section.Refuse("curve_m", $"the curve ends at {curveM[1]} m. Give its start, then its end. Allowed: an end from {curveM[0] + 1} m.");
            curveM = null;
        }

        var detectors = GivenDetectors.Read(section, DetectorCounts.LeastInTrack, DetectorCounts.MostInTrack);
        return new Entry(section, range, section.Number(lengthKey, YardLimits.TrackLength), curveM, curveDeg, detectors);
    }

    /// <summary>A curve that the file does not place takes the second quarter of the way from the last toe to the retarder's end.</summary>
    private static (double StartM, double EndM) Curve(List<Entry> own, Leg leg, Retarder retarder)
    {
        double fromM = Math.Max(leg.FromM, 0);
        if (own.FindLast(entry => entry.CurveM is not null) is not { CurveM: [var startM, var endM] } entry)
        {
            double quarterM = (retarder.EndM - fromM) / 4;
            return (Math.Round(fromM + quarterM, 1), Math.Round(fromM + (2 * quarterM), 1));
        }

        if ((startM < fromM || endM >= retarder.EndM) && !entry.Section.Refused("curve_m"))
        {
            entry.Section.Refuse("curve_m", $"{startM} to {endM} m is not between the last points of {leg.Tracks} and the end of its retarder. Allowed: from {fromM} m to less than {retarder.EndM} m.");
        }

        return (startM, endM);
    }

    /// <summary>The angle grows evenly from the middle of the fan to its two edges.</summary>
    private double Spread(List<double> innerAndOuter, int number)
    {
        int steps = (tracks - 1) / 2;
        int stepsFromEdge = Math.Min(number - 1, tracks - number);
        double outwards = steps == 0 ? 0 : 1 - ((double)stepsFromEdge / steps);
        return Math.Round(double.Lerp(innerAndOuter[0], innerAndOuter[1], outwards), 3);
    }

    private sealed record Entry(Section Section, TrackRange Tracks, double? LengthM, List<double>? CurveM, List<double>? CurveDeg, GivenDetectors? Detectors);
}
