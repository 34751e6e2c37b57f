using YardController.Simulator.Lists;

namespace YardController.Simulator.Tower.Records;

/// <summary>One wagon's stay in the yard, from the list of one train until it leaves or joins another.</summary>
/// <param name="Place">Its order in the train.</param>
/// <param name="Cut">The number that the board knows its cut by.</param>
public sealed record WagonEntry(Wagon Wagon, long Train, double Place, int Cut, int ListedTrack, WagonState State)
{
    /// <summary>0 until it has been saved.</summary>
    public long Key { get; init; }

    public string? Block { get; init; }

    public DateTimeOffset ChangedAt { get; init; }

    /// <summary>Its cut's serial, while the board may still speak of that.</summary>
    public int? Serial { get; init; }

    /// <summary>The track that it was last known to be routed to.</summary>
    public int? BoundFor { get; init; }

    public int? Track { get; init; }

    /// <summary>Its order in its track, the lowest furthest from the hump. It is given at the crest, since no cut overtakes another.</summary>
    public double? TrackPlace { get; init; }

    /// <summary>Why somebody must look after it; null if nobody need.</summary>
    public string? Concern { get; init; }

    public long? Roll { get; init; }

    public long? Pull { get; init; }

    /// <summary>Only the tower's staff can change anything about it now.</summary>
    public bool IsSettled => State is WagonState.Standing or WagonState.Aside or WagonState.Pulled or WagonState.Gone;

    public bool IsBeforeTheCrest => State is WagonState.Held or WagonState.Queued or WagonState.Waiting;

    /// <summary>Groups wagons that are in their order into their cuts.</summary>
    public static List<List<WagonEntry>> Cuts(IEnumerable<WagonEntry> wagons) =>
        Runs(wagons, (first, next) => (first.Train, first.Cut, first.Serial, first.State) == (next.Train, next.Cut, next.Serial, next.State));

    public static Cut CutOf(IReadOnlyList<WagonEntry> wagons) => new(wagons[0].Cut, wagons[0].ListedTrack, [.. wagons.Select(entry => entry.Wagon)]);

    /// <summary>Groups neighbours that belong with the first of their group.</summary>
    public static List<List<T>> Runs<T>(IEnumerable<T> items, Func<T, T, bool> belongs)
    {
        List<List<T>> runs = [];
        foreach (T item in items)
        {
            if (runs.Count == 0 || !belongs(runs[^1][0], item))
            {
                runs.Add([]);
            }

            runs[^1].Add(item);
        }

        return runs;
    }

    /// <summary>Off the board's list, and in another state.</summary>
    public WagonEntry Unlisted(WagonState state) => this with { State = state, Serial = null };
}
