using System.Globalization;
using System.Text.RegularExpressions;
using YardController.Simulator.Yards.Toml;

namespace YardController.Simulator.Yards;

/// <summary>Neighbouring tracks, ends included. A yard file names each leg by the tracks that it leads to.</summary>
internal readonly partial record struct TrackRange(int First, int Last)
{
    public int Count => Last - First + 1;

    public static TrackRange? Read(Section section, string key, int tracks)
    {
        if (section.Find(key) is not { } value)
        {
            return null;
        }

        var match = Notation().Match(value.Content is double or string ? $"{value.Content}" : "");
        if (match.Success)
        {
            int first = int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture);
            int last = match.Groups[2].Success ? int.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture) : first;
            if (first >= 1 && first <= last && last <= tracks)
            {
                return new TrackRange(first, last);
            }
        }

        section.Refuse(key, $"{value} is not a track or a run of tracks such as \"1-{tracks}\". Allowed: tracks 1 to {tracks}, the lower first.");
        return null;
    }

    public bool Contains(int track) => track >= First && track <= Last;

    public bool Covers(TrackRange other) => Contains(other.First) && Contains(other.Last);

    public bool Overlaps(TrackRange other) => First <= other.Last && other.First <= Last;

    public override string ToString() => Count == 1 ? $"track {First}" : $"tracks {First}-{Last}";

    [GeneratedRegex(@"^\s*([0-9]{1,4})\s*(?:[-–]\s*([0-9]{1,4})\s*)?$")]
    private static partial Regex Notation();
}
