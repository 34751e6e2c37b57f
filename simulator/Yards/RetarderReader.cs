using YardController.Simulator.Yards.Toml;
using DetectorCounts = YardController.Firmware.Model.DetectorCounts;
using FirmwareYard = YardController.Firmware.Model.Yard;

namespace YardController.Simulator.Yards;

/// <summary>
/// A [[retarder]] entry puts one retarder on every line that passes its position on the way to its tracks.
/// Where it lands decides its kind: the last on a track's own leg is that track's, and those before any points are masters.
/// </summary>
internal sealed class RetarderReader
{
    private readonly Section root;
    private readonly List<Entry> entries = [];
    private bool sound = true;

    public RetarderReader(Section root, Section defaults, int tracks)
    {
        this.root = root;
        var usual = ReadType(defaults, new Retarder(RetarderKind.Track, 0, 0, 0));
        foreach (var section in root.Children("retarder", "[[retarder]]"))
        {
            ReadEntry(section, usual, tracks);
        }
    }

    public List<Retarder> Retarders { get; } = [];

    public List<GivenDetectors?> Detectors { get; } = [];

    /// <summary>False when a track may lack its retarder.</summary>
    public bool Place(List<Leg> legs)
    {
        List<(Entry Entry, Leg Leg)> placed = [];
        foreach (var entry in entries.OrderBy(entry => entry.Type.StartM))
        {
            var passed = legs.Where(leg => leg.Tracks.Overlaps(entry.Tracks) && leg.FromM <= entry.Type.StartM && entry.Type.StartM < leg.ToM);
            foreach (var leg in passed.OrderBy(leg => leg.Tracks.First))
            {
                if (!Fits(entry, leg, placed.FindLast(other => other.Leg == leg).Entry))
                {
                    sound = false;
                    break;
                }

                placed.Add((entry, leg));
            }
        }

        var kinds = placed.Select(one => (one.Entry, one.Leg, Kind: KindOf(one.Leg, one == placed.FindLast(other => other.Leg == one.Leg))));
        foreach (var (entry, leg, kind) in kinds.OrderBy(one => one.Kind).ThenBy(one => one.Kind == RetarderKind.Track ? one.Leg.Tracks.First : 0))
        {
            Retarders.Add(entry.Type with { Kind = kind, Leg = leg.Index });
            Detectors.Add(entry.Detectors);
            if (kind == RetarderKind.Track)
            {
                entry.Detectors?.Refuse("a track retarder's detectors belong to its track. List them under [fan] or [[track]].");
            }
        }

        CheckCounts(legs, placed);
        return sound;
    }

    private static RetarderKind KindOf(Leg leg, bool lastOnLeg) =>
        leg.Tracks.Count == 1 && lastOnLeg ? RetarderKind.Track : leg.Index == 0 ? RetarderKind.Master : RetarderKind.Group;

    private static Retarder ReadType(Section section, Retarder usual) => usual with
    {
        AirLineM = section.Number("air_line_m", YardLimits.AirLine) ?? usual.AirLineM,
        ApplyS = section.Number("apply_s", YardLimits.RetarderRamp) ?? usual.ApplyS,
        ReleaseS = section.Number("release_s", YardLimits.RetarderRamp) ?? usual.ReleaseS,
    };

    private static bool Fits(Entry entry, Leg leg, Entry? before)
    {
        if (entry.Type.EndM > leg.ToM)
        {
            entry.Section.Refuse("end_m", $"{entry.Type.EndM} is past the toe of the points that divide {leg.Tracks}. A retarder lies wholly before or after points. Allowed: up to {leg.ToM} m.");
        }
        else if (!entry.Tracks.Covers(leg.Tracks))
        {
            entry.Section.Refuse("tracks", $"at {entry.Type.StartM} m one line still leads to {leg.Tracks}. Name them all, or move the retarder beyond the points at {leg.ToM} m.");
        }
        else if (entry.Type.StartM < before?.Type.EndM)
        {
            entry.Section.Refuse("start_m", $"{entry.Type.StartM} overlaps the retarder of line {before.Section.Line}, on {leg}. Allowed: from {before.Type.EndM} m.");
        }
        else
        {
            return true;
        }

        return false;
    }

    private void ReadEntry(Section section, Retarder usual, int tracks)
    {
        var range = TrackRange.Read(section, "tracks", tracks) ?? new TrackRange(1, tracks);
        double? startM = section.RequiredNumber("start_m", YardLimits.Zone);
        double? endM = section.RequiredNumber("end_m", YardLimits.Zone);
        var type = ReadType(section, usual);
        var detectors = GivenDetectors.Read(section, DetectorCounts.LeastAtRetarder, DetectorCounts.MostAtRetarder);
        if (endM - startM is { } lengthM && !YardLimits.RetarderLength.Allows(Math.Round(lengthM, 3)))
        {
            section.Refuse("end_m", $"{endM} makes the retarder {lengthM:0.###} m long. Allowed: {YardLimits.RetarderLength} beyond start_m.");
        }

        if (startM is null || endM is null || section.Refused("end_m") || section.Refused("tracks"))
        {
            sound = false;
            return;
        }

        entries.Add(new Entry(section, range, type with { StartM = startM.Value, EndM = endM.Value }, detectors));
    }

    private void CheckCounts(List<Leg> legs, List<(Entry Entry, Leg Leg)> placed)
    {
        if (placed.Count > FirmwareYard.MaxRetarders)
        {
            placed[^1].Entry.Section.Refuse("tracks", $"this makes {placed.Count} retarders in all. Allowed: up to {FirmwareYard.MaxRetarders}.");
        }

        var trackLegs = legs.Where(leg => leg.Tracks.Count == 1).OrderBy(leg => leg.Tracks.First).ToList();
        foreach (var leg in trackLegs)
        {
            var route = placed.FindAll(one => one.Leg.Tracks.Covers(leg.Tracks));
            if (route.Count > FirmwareYard.MaxRetardersOnRoute && !route[^1].Entry.Section.Refused("start_m"))
            {
                route[^1].Entry.Section.Refuse("start_m", $"this makes {route.Count} retarders on the way to {leg.Tracks}. Allowed: 1 to {FirmwareYard.MaxRetardersOnRoute}.");
            }
        }

        var bare = trackLegs.FindAll(leg => !placed.Exists(one => one.Leg == leg));
        if (sound && bare.Count > 0 && !root.Refused("retarder"))
        {
            string numbers = string.Join(", ", bare.Select(leg => leg.Tracks.First));
            double fromM = Math.Max(YardLimits.Zone.Min, bare.Max(leg => leg.FromM));
            root.Refuse("retarder", $"each track needs a retarder of its own, and there is none in track {numbers}. Add a [[retarder]] beyond the last points, at {fromM} m.");
        }

        sound &= bare.Count == 0;
    }

    private sealed record Entry(Section Section, TrackRange Tracks, Retarder Type, GivenDetectors? Detectors);
}
