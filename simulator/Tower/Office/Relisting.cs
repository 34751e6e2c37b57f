using System.Globalization;
using YardController.Simulator.Link;
using YardController.Simulator.Lists;
using YardController.Simulator.Tower.Belief;
using YardController.Simulator.Tower.Records;
using CutList = YardController.Firmware.Model.CutList;

namespace YardController.Simulator.Tower.Office;

/// <summary>Brings the record into line with one state of the board's list that differs from it.</summary>
internal sealed class Relisting(YardRecord record, IReadOnlySet<int> redescribed)
{
    /// <summary>A wagon that has moved back in its train goes this far behind the one before it.</summary>
    private const double PlaceStep = 0.0001;

    private readonly Dictionary<int, Wagon[]> measures = [];

    /// <summary>Asks for one cut's wagons at a time, so that no stop waits behind many replies.</summary>
    /// <returns>Whether the record is now in line.</returns>
    public bool Step(ConsoleClient client, Listing listing, IReadOnlyList<CutView> board, int head)
    {
        int first = Math.Min(listing.OpenSerial, head);
        List<WagonEntry>[] listed = [.. listing.OnBoard.Where(cut => cut.Key >= first).Select(cut => cut.Value)];

        // The tower may have ended just as a part was listed, and a restart for a recording keeps the list.
        IEnumerable<WagonEntry> offered = record.Trains.Queue().Where(train => train.Offered).SelectMany(train => HeldOf(train.Key));
        var match = new ListMatch(board, [.. listed, .. listing.Queued, .. WagonEntry.Cuts(offered).Take(CutList.Capacity)], redescribed);
        if (match.Doubtful.FirstOrDefault(cut => !measures.ContainsKey(cut.Serial)) is { } doubtful)
        {
            measures[doubtful.Serial] = [.. client.Ask($"wagons @{doubtful.Serial}").Data.Select(MeasuresOf)];
            return false;
        }

        record.Database.Write(() =>
        {
            HashSet<long> kept = [.. Place(match, head).Select(entry => record.Wagons.Save(entry).Key)];
            record.Wagons.Save(listed.SelectMany(cut => cut).Where(entry => !kept.Contains(entry.Key)).Select(entry => LeftOver(entry, head)));
            record.Board.Change(saved => saved with { OpenSerial = first });
        });
        return true;
    }

    private static Wagon MeasuresOf(ConsoleLine line) => new(
        "", line["axles"], double.Parse(line.Fields["length_m"], CultureInfo.InvariantCulture), double.Parse(line.Fields["mass_t"], CultureInfo.InvariantCulture));

    private static WagonEntry LeftOver(WagonEntry entry, int head) =>
        entry.IsSettled || entry.State == WagonState.Astray ? entry.Unlisted(entry.State)
        : entry.Serial >= head ? entry.Unlisted(WagonState.Held)
        : entry.Unlisted(WagonState.Astray) with { TrackPlace = null, Concern = $"It was listed in cut {entry.Cut}, and did not come over the crest." };

    private IEnumerable<WagonEntry> HeldOf(long train) => record.Wagons.OfTrain(train).Where(entry => entry.State == WagonState.Held);

    private IEnumerable<WagonEntry> Place(ListMatch match, int head)
    {
        var cuts = match.Assign(measures, HeldOf);
        WagonEntry? last = null;
        foreach (var (cut, wagons) in cuts)
        {
            // Detectors tell wagons apart only by their axles, so the rear of a cut that has rolled in two may be any wagon that followed.
            bool parted = last is { State: not WagonState.Astray } && last.Serial < head && last.Cut == cut.Number && !cut.StartsTrain;
            foreach (var (index, known) in wagons.Index())
            {
                WagonEntry entry = known ?? Stranger(cut, index, match.TrainOf(cut), cut.StartsTrain && index == 0 ? null : last, head);
                yield return last = entry with
                {
                    Cut = cut.Number,
                    Serial = cut.Serial,
                    ListedTrack = cut.Track,
                    Concern = entry.Concern ?? (parted && entry.Serial != cut.Serial ? $"Cut {cut.Number} did not roll as listed. Check that it is this wagon." : null),
                    Place = last?.Train == entry.Train && entry.Place <= last.Place ? last.Place + PlaceStep : entry.Place,
                    State = entry.IsBeforeTheCrest ? WagonState.Waiting : entry.State,
                };
            }
        }
    }

    /// <summary>A wagon that was typed on the console, or that the firmware has counted beyond the list. Its measures are 0 if the board no longer has them.</summary>
    private WagonEntry Stranger(CutView cut, int index, long? train, WagonEntry? before, int head)
    {
        Wagon told = measures.GetValueOrDefault(cut.Serial)?.ElementAtOrDefault(index) ?? new Wagon("", 0, 0, 0);
        Handling handling = cut.Has(CutList.NoHump) ? Handling.NoHump : cut.Has(CutList.Care) ? Handling.Care : Handling.Normal;
        long key = train ?? before?.Train ?? record.Trains.Add("Listed on the console", [], WagonState.Waiting, null);
        return new WagonEntry(told with { Id = $"unknown {key}/{cut.Serial}/{index + 1}", Handling = handling }, key, before?.Train == key ? before.Place : -1, cut.Number, cut.Track, WagonState.Waiting)
        {
            // It rolls with the wagon before it, and must not fall behind later ones that have their places already.
            TrackPlace = cut.Serial < head ? before?.TrackPlace + PlaceStep : null,
            Concern = train is not null && cut.Serial < head ? $"The board counted it in cut {cut.Number}, and no list has it. Find its number." : null,
        };
    }
}
