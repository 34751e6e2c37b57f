namespace YardController.Simulator.Tower.Office;

/// <summary>The signaller's answers to what the tower has had to say about its board.</summary>
public sealed class RestartOrders(Orders orders, string? who) : Desk(orders, who)
{
    private Restarts Restarts => Session.Clerk.Restarts;

    /// <param name="freeM">By track, the free lengths that have been measured since.</param>
    /// <param name="rolledCuts">So many of the offered cuts are no longer in the train.</param>
    public Task Confirm(IReadOnlyDictionary<int, double> freeM, int rolledCuts) => Orders.Work("Give the board back what it had before its restart", Who, client =>
    {
        RequireOffer();
        foreach (var (track, lengthM) in freeM.Where(given => given.Value < 0 | given.Value > TrackAt(given.Key).LengthM))
        {
            throw new BadInputException($"The free length of track {TrackAt(track).Label} is {lengthM} m. Give 0 to {TrackAt(track).LengthM} m.");
        }

        if (Restarts.OfferedCuts().Count is var offered && (rolledCuts < 0 || rolledCuts > offered))
        {
            throw new BadInputException($"\"rolled_cuts\" is {rolledCuts}. Give 0 to {offered}.");
        }

        Restarts.Restore(line => Orders.Require(client, line), freeM, withList: true, rolledCuts);
    });

    public Task Decline() => Orders.Work("Decline what the board had before its restart", Who, _ =>
    {
        RequireOffer();
        Restarts.EndOffer();
    });

    public void MarkRead(long notice)
    {
        if (!Record.Log.MarkRead(notice, Who))
        {
            throw new RefusedException($"There is no unread notice {notice}.");
        }
    }

    private void RequireOffer()
    {
        if (!Restarts.OfferStands)
        {
            throw new RefusedException("Nothing is offered: the board has not restarted, or somebody has answered already.");
        }
    }
}
