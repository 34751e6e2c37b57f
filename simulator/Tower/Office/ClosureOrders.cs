using YardController.Simulator.Input;
using YardController.Simulator.Link;
using YardController.Simulator.Tower.Records;

namespace YardController.Simulator.Tower.Office;

/// <summary>Closes a track for somebody, and opens it only on that person's word.</summary>
public sealed class ClosureOrders(Orders orders, string? who) : Desk(orders, who)
{
    private const int MostReasonLength = 200;

    /// <returns>The closure's key, and the cuts that it is too late for.</returns>
    public Task<(long Key, string[] Warnings)> Close(int track, string owner, string reason)
    {
        (owner, reason) = (Text(owner, "owner"), Text(reason, "reason", MostReasonLength));
        return Orders.Work($"Close track {TrackAt(track).Label} for {owner}: {reason}", Who, client => Close(client, track, owner, reason), urgent: true);
    }

    /// <summary>On the session's thread. An order that is given twice makes one closure.</summary>
    internal (long Key, string[] Warnings) Close(ConsoleClient client, int track, string owner, string reason)
    {
        Reply reply = Orders.Require(client, $"close {track}");
        long key = Record.Database.Write(() =>
        {
            Session.Clerk.Tracks.Change(track, entry => entry);
            return Record.Closures.Open().FirstOrDefault(closure => (closure.Track, closure.Owner, closure.Reason) == (track, owner, reason))?.Key
                ?? Record.Closures.Add(track, owner, reason, Who);
        });
        return (key, [.. reply.Data.Where(line => line.Name == "inbound").Select(line => $"Cut {line["cut"]} can no longer be turned away. Let nobody in yet.")]);
    }

    /// <param name="owner">The name of whoever has given the track back. It must be the closure's owner, if it has one.</param>
    /// <returns>Whether the track is open now. Another closure may still hold it.</returns>
    public Task<bool> Lift(long key, bool confirmed, string? owner)
    {
        ClosureEntry closure = Find(key);
        return Orders.Work($"Lift the closure of track {TrackAt(closure.Track).Label}{(closure.Owner is null ? "" : $" for {closure.Owner}")}", Who, urgent: true, work: client =>
        {
            Find(key);
            if (!confirmed)
            {
                throw new BadInputException("A closure is lifted only with \"confirmed\": true, once everybody has left the track.");
            }

            if (closure.Owner is not null && !closure.Owner.Equals(owner?.Trim(), StringComparison.OrdinalIgnoreCase))
            {
                throw new RefusedException($"This closure is for {Problems.Quote(closure.Owner)}. Give that name once its owner has given the track back.");
            }

            bool last = Record.Closures.Open().Count(other => other.Track == closure.Track) == 1;
            if (last)
            {
                Orders.Require(client, $"open {closure.Track}");
                Session.Clerk.Tracks.Change(closure.Track, entry => entry with { CutsTo = closure.Track });
            }

            Record.Closures.Lift(key, Who);
            return last;
        });
    }

    private ClosureEntry Find(long key) => Record.Closures.Open().FirstOrDefault(closure => closure.Key == key) ?? throw new RefusedException($"There is no open closure {key}.");
}
