using YardController.Firmware.Host.Terminal;
using YardController.Simulator.Link;
using YardController.Simulator.Lists;
using YardController.Simulator.Tower.Belief;

namespace YardController.Simulator.Tower;

/// <summary>
/// Lists trains on the board a line at a time, so that a stop never waits behind a list, and in parts
/// as the board has room. It keeps the wagon ids, which the board is never told.
/// </summary>
public sealed class ListFeeder
{
    private const int CutsPerPart = 64;

    /// <summary>A further part is listed once fewer cuts than this wait. The board's list then still has room for it.</summary>
    private const int LowWaterCuts = 128;

    /// <summary>Edits on the console move a cut in the list by no more than this, or it loses its wagon ids.</summary>
    private const int MostMovedCuts = 8;
    private const int RememberedTrains = 20;

    /// <summary>A line that damages one part this often needs a technician.</summary>
    private const int MostRepeats = 5;

    private readonly Queue<Train> unlisted = new();
    private readonly Queue<string> lines = new();
    private IReadOnlyList<(int FirstSerial, Train Train)> listed = [];
    private int listedCuts;
    private int lastEnd = -1;
    private int repeats;

    /// <summary>Cuts that the tower has taken and the board does not yet hold.</summary>
    public int UnlistedCuts { get; private set; }

    /// <summary>On the simulator, a cut is listed even if the retarders may not hold it.</summary>
    public bool WaivesHolding { get; set; }

    /// <summary>Why the last list was given up.</summary>
    public string? Problem { get; private set; }

    public void Add(Train train)
    {
        unlisted.Enqueue(train);
        UnlistedCuts += train.Cuts.Count;
        Problem = null;
    }

    /// <summary>Gives up what is not yet listed.</summary>
    public void Drop()
    {
        unlisted.Clear();
        lines.Clear();
        listedCuts = UnlistedCuts = repeats = 0;
        lastEnd = -1;
    }

    /// <summary>The link was lost. A board that restarted meanwhile has forgotten its list.</summary>
    public void Resume(bool listLost)
    {
        lines.Clear();
        if (listLost)
        {
            Problem = listedCuts > 0 ? "The board has lost its list. Load the rest of the train again." : Problem;
            listed = [];
            if (listedCuts > 0)
            {
                Drop();
            }
        }
    }

    public Cut? Find(CutView cut)
    {
        int Distance(int firstSerial) => Math.Abs(firstSerial + cut.Number - 1 - cut.Serial);
        return listed.Reverse().Where(train => Distance(train.FirstSerial) <= MostMovedCuts).OrderBy(train => Distance(train.FirstSerial))
            .Select(train => train.Train.Cuts.ElementAtOrDefault(cut.Number - 1))
            .FirstOrDefault(match => match?.Wagons.Count == cut.Wagons);
    }

    /// <returns>Whether there was a line to send.</returns>
    public bool SendNext(ConsoleClient client, HumpView view)
    {
        // The stream must first show the last part, or the next train's place would be misjudged.
        if (!unlisted.TryPeek(out Train? train) || (lines.Count == 0 && (view.End - view.Head >= LowWaterCuts || view.End == lastEnd)))
        {
            return false;
        }

        Cut[] part = [.. train.Cuts.Skip(listedCuts).Take(CutsPerPart)];
        if (lines.Count == 0)
        {
            (WaivesHolding ? ConsoleLines.CutsWithWaivers(part, listedCuts == 0, view.Yard) : ConsoleLines.Cuts(part, listedCuts == 0)).ToList().ForEach(lines.Enqueue);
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
            Drop();
            Problem = $"The board refused the list: {reply.Final.Message}.";
        }
        else if (lines.Count == 0)
        {
            FinishPart(train, part.Length, view.End);
        }

        return true;
    }

    private void FinishPart(Train train, int cuts, int firstSerial)
    {
        if (listedCuts == 0)
        {
            listed = [.. listed.TakeLast(RememberedTrains), (firstSerial, train)];
        }

        listedCuts += cuts;
        UnlistedCuts -= cuts;
        lastEnd = firstSerial;
        repeats = 0;
        if (listedCuts == train.Cuts.Count)
        {
            unlisted.Dequeue();
            listedCuts = 0;
        }
    }
}
