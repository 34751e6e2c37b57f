using YardController.Simulator.Input;
using YardController.Simulator.Link;
using YardController.Simulator.Tower.Records;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Tower.Office;

/// <summary>
/// Books what an engine has done in the classification tracks, and tells the board the free length that follows.
/// Too long a free length means a hard coupling, so none is raised on a guess.
/// </summary>
public sealed class TrackOrders(Orders orders, string? who) : Desk(orders, who)
{
    private const int MostIdLength = 200;

    /// <param name="count">From the far end, where the others stay; null for all.</param>
    /// <returns>The pull's key, or null if the record had no wagon there.</returns>
    public Task<long?> Pull(int number, int? count)
    {
        Track track = TrackAt(number);
        if (count < 1)
        {
            throw new BadInputException($"\"wagons\" is {count}. Give 1 or more, or leave it out to pull all.");
        }

        return Orders.Work<long?>($"Pull {(count is null ? "all" : count)} of track {track.Label}", Who, client =>
        {
            IReadOnlyList<WagonEntry> standing = Record.Wagons.InTrack(number);
            if (count > standing.Count)
            {
                throw new RefusedException($"Track {track.Label} holds {standing.Count}, and {count} cannot be pulled.");
            }

            WagonEntry[] pulled = [.. standing.Take(count ?? standing.Count)];

            // A count says nothing of a wagon that has gone astray, and may stand there.
            bool empties = count is null || (count == standing.Count && !Record.Wagons.In(WagonState.Astray).Any(entry => entry.BoundFor == number));
            if (empties)
            {
                Tell(client, track, track.LengthM);
            }

            long? key = pulled.Length > 0 ? Record.Pulls.Add(number, pulled, Who) : null;
            Ground.Pull(number, empties && !Record.Wagons.In(WagonState.Rolling).Any(entry => entry.BoundFor == number) ? null : pulled.Length);
            return key;
        });
    }

    /// <summary>An engine has pushed a track's wagons together at its far end.</summary>
    /// <param name="freeM">As measured. Only on the simulator can the record's lengths stand for it.</param>
    public Task CloseUp(int number, double? freeM)
    {
        Track track = TrackAt(number);
        return Orders.Work($"Close up track {track.Label}", Who, client =>
        {
            double reckonedM = Math.Max(0, track.LengthM - Record.Wagons.InTrack(number).Sum(entry => entry.Wagon.LengthM));
            if (freeM is null && Ground == Stations.Ground.Real)
            {
                throw new BadInputException($"Give the free length as \"free_m\", since the track may hold wagons that the record lacks. By the record it is {Math.Floor(reckonedM)} m.");
            }

            RequireAtRest(track);
            Tell(client, track, Checked(freeM, track) ?? reckonedM);
            Ground.CloseUp(number);
        });
    }

    /// <summary>An engine has put a wagon into a track, or somebody has found it there. One that must be protected closes the track.</summary>
    /// <param name="place">From 1 at the far end. Without it, the wagon is nearest the hump, or where it rolled to.</param>
    /// <param name="freeM">As measured afterwards.</param>
    public Task Move(long key, int number, int? place, double? freeM)
    {
        Track track = TrackAt(number);
        return Orders.Work($"Move {Named(key)} to track {track.Label}", Who, wagon: key, work: client =>
        {
            WagonEntry entry = InYard(key);
            WagonEntry[] others = [.. Record.Wagons.InTrack(number).Where(other => other.Key != key)];
            if (place < 1 || place > others.Length + 1)
            {
                throw new BadInputException($"The place is {place}. Give one from 1, at the far end, to {others.Length + 1}.");
            }

            // Before all else, so that nothing rolls at it if the rest is refused or cut short.
            if (entry.Wagon.Protect && entry.Track != number)
            {
                new ClosureOrders(Orders, Who).Close(client, number, entry.Wagon.Id, TrackClerk.ProtectReason);
            }
            else if (entry.Wagon.Handling == Lists.Handling.Care && (place ?? int.MaxValue) > others.Length)
            {
                Orders.Require(client, ConsoleLines.Care(number));
            }

            // The board has counted a wagon that stood in this track already, or was on its way there.
            bool counted = entry.TrackPlace is not null && (entry.State == WagonState.Astray ? entry.BoundFor : entry.Track) == number;
            if ((Checked(freeM, track) ?? (counted ? null : Session.Clerk.Tracks.FreeM(number) - entry.Wagon.LengthM)) is { } leftM)
            {
                RequireAtRest(track);
                Tell(client, track, leftM >= 0 ? leftM : throw new RefusedException($"Track {track.Label} has no room for it. Close it up, or give the free length as measured."));
            }

            double trackPlace = place <= others.Length ? PlaceBefore(others, place.Value - 1)
                : place is null && entry is { State: WagonState.Astray, TrackPlace: { } asRolled } ? asRolled
                : Record.Wagons.NextTrackPlace();
            Ground.Move(entry, PlaceOf(entry), number, others.Count(other => other.TrackPlace < trackPlace));
            Record.Wagons.Save(entry with { State = WagonState.Standing, Track = number, TrackPlace = trackPlace, Concern = null });
        });
    }

    /// <summary>A wagon has left the yard without a pull, or was never there.</summary>
    public Task Remove(long key) => Orders.Work($"Take {Named(key)} out of the yard", Who, wagon: key, work: _ =>
    {
        WagonEntry entry = InYard(key);
        Ground.Move(entry, PlaceOf(entry), null, 0);
        Record.Wagons.Save(entry with { State = WagonState.Gone, Track = null, Concern = null });
    });

    /// <summary>A wagon may stay where it is, so it is of no more concern.</summary>
    public Task Accept(long key) => Orders.Work($"Leave {Named(key)} where it is", Who, wagon: key, work: _ =>
    {
        WagonEntry entry = WagonAt(key);
        Record.Wagons.Save(entry.State is WagonState.Standing or WagonState.Pulled
            ? entry with { Concern = null }
            : throw new RefusedException("It is in no track. Move it to one, or take it out of the yard."));
    });

    /// <summary>Gives a wagon the id that is written on it.</summary>
    public Task Rename(long key, string id)
    {
        id = Text(id, "wagon's id", MostIdLength);
        return Orders.Work($"Call {Named(key)} {Problems.Quote(id)}", Who, wagon: key, work: _ =>
        {
            WagonEntry entry = WagonAt(key);
            Record.Wagons.Save(entry with { Wagon = entry.Wagon with { Id = id } });
        });
    }

    private static double? Checked(double? freeM, Track track) =>
        freeM < 0 || freeM > track.LengthM ? throw new BadInputException($"The free length is {freeM} m. Give 0 to {track.LengthM} m.") : freeM;

    private static double PlaceBefore(WagonEntry[] wagons, int index) =>
        index == 0 ? wagons[0].TrackPlace!.Value - 1 : (wagons[index - 1].TrackPlace!.Value + wagons[index].TrackPlace!.Value) / 2;

    private int PlaceOf(WagonEntry entry) => Record.Wagons.InTrack(entry.Track ?? 0).Count(other => other.TrackPlace < entry.TrackPlace);

    private WagonEntry WagonAt(long key) => Record.Wagons.Find(key) ?? throw new BadInputException($"The record has no wagon with the key {key}.");

    private string Named(long key) => $"wagon {Problems.Quote(WagonAt(key).Wagon.Id)}";

    private WagonEntry InYard(long key) => WagonAt(key) is var entry && entry.State is WagonState.Standing or WagonState.Aside or WagonState.Astray or WagonState.Held
        ? entry
        : throw new RefusedException(entry.State is WagonState.Pulled or WagonState.Gone ? "That wagon has left the yard." : "That wagon is on its way over the hump. Hold its train, or let it roll.");

    /// <summary>A free length would make the board forget the cuts that still coast there.</summary>
    private void RequireAtRest(Track track)
    {
        if (Session.View.IsExpected(track.Number))
        {
            throw new RefusedException($"A cut still moves to or in track {track.Label}. Wait until it stands.");
        }
    }

    private void Tell(ConsoleClient client, Track track, double freeM)
    {
        Orders.Require(client, ConsoleLines.FreeLength(track.Number, freeM));
        Session.Clerk.Tracks.Change(track.Number, entry => entry with { FreeM = freeM, Measured = true });
    }
}
