namespace YardController.Simulator.Tower.Seats;

/// <summary>Which one seat has control of the hump. It never passes by itself, so nobody has control without knowing it.</summary>
internal sealed class ControlDesk(Roster roster, Journal journal, TimeProvider clock)
{
    /// <summary>A browser lets a page in the background ask only once a minute.</summary>
    private static readonly TimeSpan AwayAfter = TimeSpan.FromSeconds(90);

    private readonly Lock gate = new();
    private Seat? holder;
    private long heardAt;

    public Seat? Holder
    {
        get
        {
            lock (gate)
            {
                if (holder is not null && roster.Find(holder.Name) != holder.Account)
                {
                    journal.Add("event", $"The account of {holder.Name} has changed, so nobody has control.");
                    holder = null;
                }

                return holder;
            }
        }
    }

    public bool HolderIsAway => Holder is not null && clock.GetElapsedTime(Interlocked.Read(ref heardAt)) > AwayAfter;

    public bool IsHeldBy(Seat seat) => Holder?.Id == seat.Id;

    public void Hear(Seat seat)
    {
        if (IsHeldBy(seat))
        {
            Interlocked.Exchange(ref heardAt, clock.GetTimestamp());
        }
    }

    /// <param name="overriding">It needs no consent, since the holder may have walked away or lost the network.</param>
    /// <returns>The seat that had it, if any.</returns>
    /// <exception cref="RefusedException">Another seat has control, and this one does not mean to override it.</exception>
    public Seat? Take(Seat seat, bool overriding)
    {
        lock (gate)
        {
            Seat? before = Holder;
            if (before?.Id == seat.Id)
            {
                return before;
            }

            if (before is not null && !overriding)
            {
                throw new RefusedException($"{before.Name} has control. Ask for it, or take it over.");
            }

            holder = seat;
            Hear(seat);
            journal.Add("event", before is null ? $"{seat.Name} has taken control." : $"{seat.Name} has taken control over from {before.Name}.");
            return before;
        }
    }

    /// <returns>Whether it had control.</returns>
    public bool Leave(Seat seat)
    {
        lock (gate)
        {
            if (!IsHeldBy(seat))
            {
                return false;
            }

            holder = null;
            journal.Add("event", $"{seat.Name} has given up control.");
            return true;
        }
    }
}
