using YardController.Simulator.Input;
using YardController.Simulator.Lists;
using YardController.Simulator.Tower.Records;
using TrackLedger = YardController.Firmware.State.TrackLedger;

namespace YardController.Simulator.Tower.Office;

/// <summary>What the record has to say about a train that is about to join the queue.</summary>
internal sealed class ListWarnings(TowerSession session)
{
    private const int MostNamed = 3;

    private YardRecord Record => session.Record;

    /// <summary>The room that a track will have once the queue has been humped.</summary>
    public double RoomM(int track, IEnumerable<WagonEntry> ahead) => session.Clerk.Tracks.FreeM(track) - (TrackLedger.SpareMm / 1000.0)
        - ahead.Where(entry => entry.Wagon.Handling < Handling.NoHump && Taker(entry.ListedTrack) == track).Sum(entry => entry.Wagon.LengthM);

    public IEnumerable<string> OfRepeats(IReadOnlyList<Cut> cuts)
    {
        if (Record.Trains.FindSame(cuts) is { } same)
        {
            return [$"The same list was already loaded at {same.LoadedAt:yyyy-MM-dd HH:mm}, as {Problems.Quote(same.Name)}. If this is a mistake, take it out of the queue in the yard office."];
        }

        string[] present = [.. cuts.SelectMany(cut => cut.Wagons).Select(wagon => wagon.Id)
            .Where(id => Record.Wagons.Stays(id).Any(stay => stay.State is not (WagonState.Pulled or WagonState.Gone)))];
        string more = present.Length > MostNamed ? $" and {present.Length - MostNamed} more" : "";
        return present.Length == 0 ? [] : [$"The record has {string.Join(", ", present.Take(MostNamed).Select(Problems.Quote))}{more} in the yard already."];
    }

    public IEnumerable<string> OfTracks(IReadOnlyList<Cut> cuts)
    {
        WagonEntry[] ahead = [.. Record.Wagons.In(WagonState.Waiting), .. Record.Wagons.In(WagonState.Queued)];
        IReadOnlyList<ClosureEntry> closures = Record.Closures.Open();
        foreach (var bound in cuts.Where(cut => cut.Handling < Handling.NoHump).GroupBy(cut => Taker(cut.Track)).OrderBy(bound => bound.Key))
        {
            string track = $"Track {session.View.Yard.Tracks[bound.Key - 1].Label}";
            double roomM = RoomM(bound.Key, ahead);
            double sumM = 0;
            if (closures.Any(closure => closure.Track == bound.Key))
            {
                yield return $"{track} is closed, so its cuts will be diverted, from cut {bound.First().Number} on.";
            }
            else if (!session.Clerk.Restarts.OfferStands && bound.FirstOrDefault(cut => (sumM += cut.LengthM) > roomM) is { } first)
            {
                yield return $"{track} will be full at cut {first.Number}: it has room for {Math.Max(0, roomM):0} m more, and {bound.Sum(cut => cut.LengthM):0} m are listed. "
                    + "Pull it, close it up, or send cuts to another track.";
            }
        }
    }

    private int Taker(int track) => session.View.Tracks.ElementAtOrDefault(track - 1)?.CutsTo ?? track;
}
