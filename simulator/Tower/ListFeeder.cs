using YardController.Firmware.Host.Terminal;
using YardController.Simulator.Link;
using YardController.Simulator.Lists;
using YardController.Simulator.Tower.Belief;
using YardController.Simulator.Tower.Office;
using YardController.Simulator.Tower.Records;
using YardController.Simulator.Tower.Stations;

namespace YardController.Simulator.Tower;

/// <summary>Lists the queue's trains on the board a line at a time, so that a stop never waits behind a list, and in parts as the board has room.</summary>
public sealed class ListFeeder(Clerk clerk, Ground ground)
{
    public const int CutsPerPart = 64;

    /// <summary>A further part is listed once fewer cuts than this wait. The board's list then still has room for it.</summary>
    private const int LowWaterCuts = 128;

    /// <summary>A line that damages one part this often needs a technician.</summary>
    private const int MostRepeats = 5;

    private readonly Queue<string> lines = new();
    private List<WagonEntry>[] part = [];
    private string? problem;
    private int repeats;

    /// <summary>Cuts that are queued, and that the board does not yet hold.</summary>
    public int UnlistedCuts => clerk.List.Listing.QueuedCuts;

    /// <summary>What stands in the way of the list or of its record, for the signaller to read.</summary>
    public string? Problem => clerk.Problem ?? problem;

    /// <summary>A part is half listed, so neither the queue nor the board's list may be edited.</summary>
    public bool Busy => lines.Count > 0;

    private WagonBook Wagons => clerk.Record.Wagons;

    public Cut? Find(CutView cut) => clerk.List.Listing.Find(cut);

    /// <summary>A train has joined the queue, so an earlier list's refusal is past.</summary>
    public void ForgetProblem() => problem = null;

    /// <summary>The board has forgotten the part in hand, which will be listed again.</summary>
    public void StartPartAgain() => lines.Clear();

    /// <summary>Holds back what is not yet listed.</summary>
    public void Drop()
    {
        lines.Clear();
        Wagons.Save(Wagons.In(WagonState.Queued).Select(entry => entry.Unlisted(WagonState.Held)));
    }

    /// <returns>Whether there was a line to send.</returns>
    public bool SendNext(ConsoleClient client, HumpView view)
    {
        if (!Busy && !BeginPart(client, view))
        {
            return false;
        }

        Reply reply = client.Ask(lines.Dequeue());
        if (reply.Final.Code == ErrorCode.NotBegun)
        {
            // Somebody's refused command has cancelled the part, so it starts again.
            lines.Clear();
        }
        else if (reply.Final.Code is ErrorCode.Damaged or ErrorCode.Unprintable && repeats++ < MostRepeats)
        {
            // Noise has spoilt the line, and its refusal has cancelled the part.
            lines.Clear();
        }
        else if (reply.Final.Code == ErrorCode.ListFull)
        {
            // A cut that still coasts keeps its place, and those behind it. The part is offered again in the next turn.
            lines.Clear();
            return false;
        }
        else if (!reply.IsOk)
        {
            // The trains behind it are held too, or one of them would be listed in its place.
            (problem, repeats) = ($"The board refused the list: {reply.Final.Message}.", 0);
            clerk.Try(Drop);
        }
        else if (!Busy)
        {
            int first = clerk.List.Listing.End;
            repeats = 0;
            clerk.Try(() => Wagons.Save(part.SelectMany((cut, index) => cut.Select(entry => entry with { State = WagonState.Waiting, Serial = first + index }))));
        }

        return true;
    }

    private bool BeginPart(ConsoleClient client, HumpView view)
    {
        // The stream must first show the last part, or the next one's place would be misjudged.
        Listing listing = clerk.List.Current();
        if (listing.Queued.Count == 0 || view.End - view.Head >= LowWaterCuts || !clerk.InStep)
        {
            return false;
        }

        long train = listing.Queued[0][0].Train;
        bool extends = listing.OnBoard.GetValueOrDefault(listing.End - 1) is [{ State: WagonState.Waiting } last, ..] && last.Train == train;
        IReadOnlyList<Cut> Whole() => [.. WagonEntry.Cuts(Wagons.OfTrain(train).Where(entry => entry.State == WagonState.Queued)).Select(WagonEntry.CutOf)];
        if (!extends && !ground.Admit(train, Whole, humpFree: view.End == view.Head && listing.Rolling.Cuts == 0, client))
        {
            return false;
        }

        part = [.. listing.Queued.TakeWhile(cut => cut[0].Train == train)];
        Cut[] cuts = [.. part.Select(WagonEntry.CutOf)];
        (ground.WaivesHolding ? ConsoleLines.CutsWithWaivers(cuts, !extends, view.Yard) : ConsoleLines.Cuts(cuts, !extends)).ToList().ForEach(lines.Enqueue);
        return true;
    }
}
