using System.Text.RegularExpressions;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Lists;

/// <summary>Finds the track that a cell means, by its name or by its position from the left.</summary>
internal sealed partial class TrackFinder
{
    private readonly Yard yard;
    private readonly Dictionary<string, Track> named;

    public TrackFinder(Yard yard)
    {
        this.yard = yard;
        named = yard.Tracks.Where(track => track.Name is not null).DistinctBy(track => TrackNames.Fold(track.Name!)).ToDictionary(track => TrackNames.Fold(track.Name!));
        NamesOnly = yard.Tracks.Any(track => Position(track.Name ?? "") is { } other && other != track);
    }

    /// <summary>Whether a track is named with the position of another, so that a number can only be taken for a name.</summary>
    public bool NamesOnly { get; }

    public string Wanted => named.Count == 0
        ? $"a track of the yard {yard.Name}, from 1 to {yard.Tracks.Count}"
        : $"a track of the yard {yard.Name}: {string.Join(", ", yard.Tracks.Select(track => track.Label))}";

    public Track? Find(string text) => Named(text) ?? (NamesOnly ? null : Position(Bare(text)));

    /// <returns>What was assumed to find this track; null if the text can mean nothing else.</returns>
    public string? Assumption(string text) => (Named(text), Position(Bare(text))) switch
    {
        ({ } track, { } other) when track != other => $"numbers were read as the names of tracks, and not as positions: the first from the left is {yard.Tracks[0].Name}.",
        (null, { Name: not null }) => $"numbers that are no track's name were read as positions from the left: 1 is {yard.Tracks[0].Name}.",
        _ => null,
    };

    private static string Bare(string text) => Noun().Replace(text, "");

    private Track? Named(string text) =>
        named.GetValueOrDefault(TrackNames.Fold(text)) ?? named.GetValueOrDefault(NumberReader.Whole(Bare(text)) is { } number ? $"{number}" : TrackNames.Fold(Bare(text)));

    private Track? Position(string text) => NumberReader.Whole(text) is { } number ? yard.Tracks.ElementAtOrDefault(number - 1) : null;

    [GeneratedRegex(@"^(track|trk|gleis|gl)\b\.? ?", RegexOptions.IgnoreCase)]
    private static partial Regex Noun();
}
