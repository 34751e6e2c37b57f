using YardController.Simulator.Link;
using YardController.Simulator.Tower.Belief;
using YardController.Simulator.Tower.Records;
using RollingCuts = YardController.Firmware.State.RollingCuts;

namespace YardController.Simulator.Tower.Office;

/// <summary>Finds out what has happened to a board since the tower last heard it, and gives a board that has restarted back what it had.</summary>
public sealed class Restarts(TowerSession session, YardRecord record)
{
    public bool OfferStands { get; private set; }

    /// <summary>How many this run of the tower has noticed.</summary>
    public int Count { get; private set; }

    /// <summary>When the last was noticed at which cuts were rolling, in the station's time.</summary>
    public long? CutsLostMs { get; private set; }

    private HumpView View => session.View;

    public static Func<BoardEntry, BoardEntry> WithWeather(ConsoleLine status) =>
        board => board with { WindMPerS = status["wind_mm_per_s"] / 1000.0, Celsius = status["celsius"] };

    /// <summary>
    /// The controller is about to hand over to a fresh one, whose serials begin at the head of the list.
    /// That is written down first, so that a tower that is killed meanwhile does not take it for a restart.
    /// </summary>
    /// <returns>Whether it is on the disk.</returns>
    public bool ExpectRenumbering(int head)
    {
        bool written = false;
        session.Clerk.Try(() =>
        {
            record.Board.Change(board => board with { RenumberFrom = head });
            written = true;
        });
        return written;
    }

    /// <summary>Compares a board that has just been found with what the record last knew of it.</summary>
    public void Rejoin(ConsoleClient client, ConsoleLine status)
    {
        TrackEntry[] tracks = [.. client.Require("tracks").Select(line =>
            new TrackEntry(line["track"], line["standing_free_mm"] / 1000.0, line["cuts_to"], line.Fields.GetValueOrDefault("measured") != "0"))];
        if (tracks.Length != View.Tracks.Count)
        {
            throw new LinkException($"{client.Link.Name} sent a damaged list of tracks. Check the cable.");
        }

        bool rebuilt = false;
        record.Database.Write(() =>
        {
            BoardEntry? before = FollowRenumbering(record.Board.Read());
            IReadOnlyList<TrackEntry> saved = record.Board.Tracks();
            bool sameYard = before?.Yard == View.Yard.Name && saved.Count == tracks.Length;
            if (!sameYard)
            {
                BeginYard(before, tracks);
            }

            rebuilt = session.Station.Ground.Rebuild(record) && before is not null;
            if (sameYard && (rebuilt || HasRestarted(before!, status, tracks.Zip(saved))))
            {
                LoseList(before!, "the board restarted", offer: true);
                record.Log.Notice(rebuilt ? "The simulator was started again." : $"The board has restarted since {Time(before!.SeenAt)}.", toBeRead: false);
                Array.ForEach([.. saved.Zip(tracks, (old, now) => old with { Measured = now.Measured })], record.Board.Save);
            }
            else if (sameYard)
            {
                TellAbsence(before!);
            }

            BoardEntry board = record.Board.Read()! with { SeenAt = record.Clock.GetLocalNow(), ClockMs = status["time_ms"] };
            record.Board.Save(board.RestartedAt is null ? WithWeather(status)(board) : board);
        });
        OfferStands = record.Board.Read()!.RestartedAt is not null;
        if (rebuilt && OfferStands)
        {
            Restore(line => client.Require(line), new Dictionary<int, double>(), withList: true);
        }
    }

    /// <summary>The offered trains' cuts, in their order.</summary>
    public List<List<WagonEntry>> OfferedCuts() => WagonEntry.Cuts(
        record.Trains.Queue().Where(train => train.Offered).SelectMany(train => record.Wagons.OfTrain(train.Key)).Where(entry => entry.State == WagonState.Held));

    /// <summary>Tells the board the closures, redirections, free lengths and weather that it had, and queues its list again.</summary>
    /// <param name="freeM">By track, the free lengths that have been measured since.</param>
    /// <param name="rolledCuts">So many of the offered cuts had rolled, unseen, before the restart.</param>
    public void Restore(Action<string> tell, IReadOnlyDictionary<int, double> freeM, bool withList, int rolledCuts = 0)
    {
        BoardEntry board = record.Board.Read()!;
        List<List<WagonEntry>> cuts = OfferedCuts();
        WagonEntry[] rolled = [.. cuts.Take(rolledCuts).SelectMany(cut => cut)];
        foreach (int track in record.Closures.Open().Select(closure => closure.Track).Distinct())
        {
            tell($"close {track}");
        }

        tell(ConsoleLines.ClosuresComplete);
        tell(ConsoleLines.Weather(board.WindMPerS, board.Celsius));
        TrackEntry[] tracks = [.. record.Board.Tracks().Select(entry => entry with
        {
            FreeM = Math.Max(0, freeM.GetValueOrDefault(entry.Track, entry.FreeM - rolled.Where(wagon => wagon.ListedTrack == entry.Track).Sum(wagon => wagon.Wagon.LengthM))),
            Measured = true,
        })];
        foreach (TrackEntry entry in tracks)
        {
            tell(ConsoleLines.FreeLength(entry.Track, entry.FreeM));
            if (record.Wagons.InTrack(entry.Track).Concat(rolled.Where(wagon => wagon.ListedTrack == entry.Track)).LastOrDefault()?.Wagon.Handling == Lists.Handling.Care)
            {
                tell(ConsoleLines.Care(entry.Track));
            }

            if (entry.CutsTo != entry.Track)
            {
                tell($"redirect {entry.Track} {entry.CutsTo}");
            }
        }

        record.Database.Write(() =>
        {
            double place = record.Wagons.NextTrackPlace();
            Array.ForEach(tracks, entry => session.Clerk.Tracks.Change(entry.Track, _ => entry));
            record.Wagons.Save(rolled.Select((entry, index) => entry with
            {
                State = WagonState.Astray,
                BoundFor = entry.ListedTrack,
                TrackPlace = place + index,
                Concern = $"It left the train unseen before the board restarted, listed for track {Label(entry.ListedTrack)}. Say where it is.",
            }));
            record.Wagons.Save(cuts.Skip(withList ? rolledCuts : cuts.Count).SelectMany(cut => cut).Select(entry => entry.Unlisted(WagonState.Queued)));
            EndOffer();
        });
    }

    /// <summary>The offered trains stay in the queue, held.</summary>
    public void EndOffer()
    {
        record.Database.Write(() =>
        {
            record.Trains.EndOffers();
            record.Board.Change(board => board with { RestartedAt = null });
        });
        OfferStands = false;
    }

    private static string Time(DateTimeOffset time) => $"{time:yyyy-MM-dd HH:mm:ss}";

    private string Label(int track) => View.Yard.Tracks.ElementAtOrDefault(track - 1)?.Label ?? $"{track}";

    private BoardEntry? FollowRenumbering(BoardEntry? board)
    {
        if (board?.RenumberFrom is not { } head)
        {
            return board;
        }

        int fall = View.Head < head ? head : 0;
        record.Wagons.Renumber(fall);
        board = board with { RenumberFrom = null, OpenSerial = board.OpenSerial - fall };
        record.Board.Save(board);
        return board;
    }

    /// <summary>A board counts no restarts. But its clock and its serials begin again, and one that is in service forgets its free lengths.</summary>
    private bool HasRestarted(BoardEntry before, ConsoleLine status, IEnumerable<(TrackEntry Now, TrackEntry Saved)> tracks)
    {
        // The clock wraps after 49 days, so it says nothing after an absence of half that. The stream's time, which was saved, can be a moment ahead.
        const int LeadMs = 1000;
        bool clockFell = unchecked(status["time_ms"] - before.ClockMs) < -LeadMs && (record.Clock.GetLocalNow() - before.SeenAt).TotalMilliseconds < int.MaxValue;
        return clockFell || View.Head < before.OpenSerial - RollingCuts.PushedAhead || tracks.Any(track => track.Saved.Measured && !track.Now.Measured);
    }

    private void TellAbsence(BoardEntry before)
    {
        int cuts = View.Head - record.Wagons.OnBoard().Where(entry => entry.State == WagonState.Waiting).Select(entry => entry.Serial!.Value).DefaultIfEmpty(View.Head).Min();
        if (cuts > 0)
        {
            record.Log.Notice(
                $"The tower did not hear the board from about {Time(before.SeenAt)} to {Time(record.Clock.GetLocalNow())}, and {cuts} {(cuts == 1 ? "cut" : "cuts")} left the train meanwhile. "
                + "The record has their tracks from the board. It cannot know their times and speeds, the stops, or alarms that were cleared.");
        }
    }

    private void BeginYard(BoardEntry? before, TrackEntry[] tracks)
    {
        record.Board.Save(new BoardEntry(View.Yard.Name, session.Station.SimulatorLayout is not null) { OpenSerial = View.Head, Boot = before?.Boot ?? 0 });
        if (before is not null)
        {
            LoseList(before, "the board's yard changed", offer: false);
            record.Log.Notice($"The record was of yard {before.Yard} with {record.Board.Tracks().Count} tracks, and the board now holds {View.Yard.Name} with {tracks.Length}. Check each track's wagons, and the held trains' tracks.");
            record.Wagons.Save(record.Wagons.In(WagonState.Standing).Where(entry => entry.Track > tracks.Length).Select(entry =>
                entry with { State = WagonState.Astray, Track = null, BoundFor = null, Concern = $"It stood in track {entry.Track}, which the yard no longer has." }));
            Array.ForEach([.. record.Closures.Open().Where(closure => closure.Track > tracks.Length)], closure => record.Closures.Lift(closure.Key, null));
            record.Trains.EndOffers();
        }

        record.Board.ForgetTracks();
        Array.ForEach(tracks, record.Board.Save);
    }

    private void LoseList(BoardEntry before, string cause, bool offer)
    {
        Count++;
        CutsLostMs = record.Wagons.CutsIn(WagonState.Rolling) > 0 ? session.Station.NowMs : CutsLostMs;
        WagonEntry[] waiting = [.. record.Wagons.In(WagonState.Waiting), .. record.Wagons.In(WagonState.Queued)];
        record.Wagons.Save(record.Wagons.In(WagonState.Rolling).Select(entry => entry.Unlisted(WagonState.Astray) with
        {
            Concern = $"It was rolling to track {Label(entry.BoundFor ?? entry.ListedTrack)} when last heard of, before {cause}. Say where it is.",
        }));
        record.Wagons.Save(waiting.Select(entry => entry.Unlisted(WagonState.Held) with { TrackPlace = null, BoundFor = null }));
        record.Wagons.ForgetSerials(int.MaxValue);
        Array.ForEach([.. waiting.Select(entry => entry.Train).Distinct()], train => record.Trains.SetOffered(train, offer));
        record.Board.Change(board => board with { Boot = board.Boot + 1, OpenSerial = View.Head, RestartedAt = offer ? before.RestartedAt ?? before.SeenAt : null });
        if (offer && View.Head > 0)
        {
            record.Log.Notice("The board has restarted and been worked without the tower. The record cannot know which wagons were humped since.");
        }
    }
}
