using YardController.Simulator.Link;
using YardController.Simulator.Tower.Belief;
using YardController.Simulator.Tower.Records;
using CutList = YardController.Firmware.Model.CutList;

namespace YardController.Simulator.Tower.Office;

/// <summary>Keeps the record's wagons in step with the board's list. While the two differ it books nothing, until it has heard the whole list afresh.</summary>
public sealed class ListClerk(YardRecord record, Action<ConsoleClient> refreshStream)
{
    /// <summary>After an edit the stream sends the changed entries by itself, several in each sample.</summary>
    private const int QuietSamples = 3;

    /// <summary>The stream repeats every entry near the crest within fewer samples than this.</summary>
    private const int PatientSamples = 150;

    /// <summary>A new stream begins 64 cuts back, and the train moves on while it does.</summary>
    private const int StreamedPastCuts = 56;

    private readonly RollClerk rolls = new(record);
    private readonly HashSet<int> redescribed = [];
    private Dictionary<int, CutView> past = [];
    private (long Wagons, bool Stale) read = (-1, true);
    private Doubt? doubt;

    public Listing Listing { get; private set; } = new(record);

    /// <summary>What has rolled since the program was started.</summary>
    public (int Cuts, int Wagons) Humped => (rolls.Booked.Cuts + Listing.Rolling.Cuts, rolls.Booked.Wagons + Listing.Rolling.Wagons);

    /// <summary>Reads the listing again if the record has changed.</summary>
    public Listing Current()
    {
        if (read != (record.Wagons.Changes, false))
        {
            Listing = new Listing(record);
            read = (record.Wagons.Changes, false);
        }

        return Listing;
    }

    public bool Agrees(HumpView view) =>
        redescribed.Count == 0 && Current().End == view.End && Enumerable.Range(Listing.OpenSerial, Listing.End - Listing.OpenSerial).All(serial => Listing.Matches(serial, Find(view, serial)));

    /// <summary>A waiting cut has been given other wagons or measures, which the stream does not show.</summary>
    public void Redescribe(int number) => redescribed.Add(number);

    /// <summary>Begins with a new view, and asks for the cuts that have rolled too long ago for its stream.</summary>
    public void Rejoin(ConsoleClient client, HumpView view)
    {
        (doubt, past, read.Stale) = (null, [], true);
        rolls.Forget();
        int first = Current().OnBoard.Where(cut => cut.Value.Any(entry => entry.State is WagonState.Waiting or WagonState.Rolling)).Select(cut => cut.Key).Append(Listing.OpenSerial).Min();
        if (first >= Math.Max(view.Head - StreamedPastCuts, view.End - CutList.Capacity))
        {
            return;
        }

        past = PastCuts.Read(client);
        int oldest = past.Keys.Append(view.Head).Min();
        record.Database.Write(() =>
        {
            record.Wagons.Save(Listing.OnBoard.Where(cut => cut.Key < oldest).SelectMany(cut => cut.Value).Where(entry => !entry.IsSettled).Select(entry =>
                entry.Unlisted(WagonState.Astray) with { Concern = "It left the list while the tower was away, and the board no longer remembers it." }));
            record.Board.Change(board => board with { OpenSerial = Math.Max(board.OpenSerial, oldest) });
        });
        read.Stale = true;
    }

    /// <returns>Whether it has used the line.</returns>
    public bool Attend(ConsoleClient client, HumpView view)
    {
        rolls.Time(view);
        if (Agrees(view))
        {
            doubt = null;
            rolls.Follow(Listing, view, serial => Find(view, serial));
            Current();
            return false;
        }

        if (doubt?.End != view.End || doubt.Changes != record.Wagons.Changes)
        {
            doubt = new Doubt(view.End, record.Wagons.Changes, view.Samples, new Relisting(record, redescribed));
        }

        if (doubt.AskedAt is not { } askedAt)
        {
            return view.Samples - Math.Max(doubt.Sample, view.RelistedSample) >= QuietSamples && AskAfresh(client, view, doubt);
        }

        int first = Math.Min(Listing.OpenSerial, view.Head);
        CutView[] board = [.. Enumerable.Range(first, view.End - first).Select(serial => Find(view, serial)).OfType<CutView>().Where(cut => cut.Listing > askedAt)];
        if (board.Length < view.End - first)
        {
            if (view.Samples - Math.Max(doubt.Sample, view.RelistedSample) < PatientSamples)
            {
                return false;
            }

            Rejoin(client, view);
        }
        else if (doubt.Relisting.Step(client, Listing, board, view.Head))
        {
            (doubt, read.Stale) = (null, true);
            redescribed.Clear();
        }

        return true;
    }

    private bool AskAfresh(ConsoleClient client, HumpView view, Doubt asking)
    {
        refreshStream(client);
        doubt = asking with { AskedAt = view.Listings, Sample = view.Samples };
        return true;
    }

    private CutView? Find(HumpView view, int serial) => past.GetValueOrDefault(serial) ?? view.Find(serial);

    /// <param name="Changes">The record's count of changed wagons. With the list's end, it says whether this is still the same difference.</param>
    private sealed record Doubt(int End, long Changes, long Sample, Relisting Relisting)
    {
        /// <summary>Only the entries that are heard after this one show the list as it is now.</summary>
        public long? AskedAt { get; init; }
    }
}
