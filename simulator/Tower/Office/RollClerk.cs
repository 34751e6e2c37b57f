using YardController.Simulator.Tower.Belief;
using YardController.Simulator.Tower.Records;
using CutProgress = YardController.Firmware.Model.CutProgress;

namespace YardController.Simulator.Tower.Office;

/// <summary>Books what becomes of each listed cut. It needs a listing that agrees with the board's.</summary>
internal sealed class RollClerk(YardRecord record)
{
    /// <summary>The page lists 150 past cuts, each with its wagons' ids.</summary>
    private const int NamedPastCuts = 160;

    /// <summary>The board predicts a coupling just after the cut has entered its track, and again at each detector there.</summary>
    private const int WatchedRolls = 40;

    private static readonly Dictionary<string, string> Diversions = new()
    {
        ["late"] = "its points could not be thrown in time",
        ["full"] = "its own was full",
        ["closed"] = "its own was closed",
        ["locked"] = "its points were locked",
        ["occupied"] = "a stalled cut was in the way",
        ["fault"] = "a device on its route had failed",
        ["refused"] = "a post refused its own",
        ["protect"] = "its own was closed for a protected wagon",
        ["override"] = "the signaller sent it there",
        ["coupled"] = "it was still coupled to the cut before",
    };

    private readonly List<(long Roll, CutView Cut, double? CouplingMPerS)> watched = [];
    private long? timedMs;
    private long pushMs;

    public (int Cuts, int Wagons) Booked { get; private set; }

    public void Forget()
    {
        watched.Clear();
        timedMs = null;
    }

    /// <summary>Counts the time at a clear signal on the board's clock, so that a rate is true at any speed of the simulator.</summary>
    public void Time(HumpView view)
    {
        pushMs += view.SignalClear ? view.NowMs - timedMs ?? 0 : 0;
        timedMs = view.NowMs;
    }

    public void Follow(Listing listing, HumpView view, Func<int, CutView?> find)
    {
        foreach (var (serial, wagons) in listing.OnBoard)
        {
            if (wagons.Find(entry => !entry.IsSettled) is { } first && find(serial) is { } cut && StateOf(cut, view, first.State) is var state
                && (state != first.State || cut.Track != first.ListedTrack || (cut.Serial < view.Head && state != WagonState.Astray && (first.TrackPlace is null || cut.RoutedTrack != first.BoundFor))))
            {
                record.Database.Write(() => Book(wagons.FindAll(entry => !entry.IsSettled), cut, state, view));
            }
        }

        for (int i = 0; i < watched.Count; i++)
        {
            if (watched[i].Cut.RollOut?.To.SpeedMPerS is { } speedMPerS && speedMPerS != watched[i].CouplingMPerS)
            {
                record.Rolls.SetCoupling(watched[i].Roll, speedMPerS);
                watched[i] = watched[i] with { CouplingMPerS = speedMPerS };
            }
        }
    }

    /// <summary>A cut that is past the head may have rolled, or been set aside or passed over. It keeps its state until the board has said which.</summary>
    private static WagonState StateOf(CutView cut, HumpView view, WagonState before) =>
        cut.Serial >= view.Head ? WagonState.Waiting
        : cut.Entered || cut.Progress is CutProgress.InTrack or CutProgress.Arrived ? WagonState.Standing
        : cut.Progress == CutProgress.SetAside ? WagonState.Aside
        : cut.Progress == CutProgress.Removed ? WagonState.Astray
        : cut.Progress == CutProgress.Rolling || cut.Measured.Count > 0 ? WagonState.Rolling
        : before;

    private static string? Diversion(CutView cut, HumpView view)
    {
        // A redirection is the tower's own wish.
        string Label(int track) => view.Yard.Tracks[track - 1].Label;
        return cut.RoutedTrack == cut.Track || cut.RoutedTrack == view.Tracks[cut.Track - 1]?.CutsTo ? null
            : $"It was listed for track {Label(cut.Track)}, and went to track {Label(cut.RoutedTrack)}{(Diversions.TryGetValue(cut.Diversion ?? "", out string? why) ? $": {why}" : "")}.";
    }

    private void Book(List<WagonEntry> wagons, CutView cut, WagonState state, HumpView view)
    {
        bool left = cut.Serial < view.Head && state != WagonState.Astray;
        double place = left ? record.Wagons.NextTrackPlace() : 0;
        long? roll = state == WagonState.Standing ? AddRoll(wagons, cut) : null;
        record.Wagons.Save(wagons.Select((entry, index) => entry with
        {
            State = state,
            ListedTrack = cut.Track,
            BoundFor = left ? cut.RoutedTrack : null,
            Track = state == WagonState.Standing ? cut.RoutedTrack : null,
            TrackPlace = left ? entry.TrackPlace ?? place + index : null,
            Roll = roll,
            Concern = state switch
            {
                WagonState.Aside when entry.Wagon.Protect => "It was set aside, and nothing may roll at it. Say which track it goes to, which closes that track.",
                WagonState.Aside => "It must not roll, and was set aside. Say where an engine has put it.",
                WagonState.Astray => $"Cut {cut.Number} was given up after a fault. Say where it is now.",
                WagonState.Standing => Diversion(cut, view) is { } diversion ? $"{entry.Concern} {diversion}".TrimStart() : entry.Concern,
                _ => entry.State == WagonState.Astray ? null : entry.Concern,
            },
        }));

        if (state is WagonState.Standing or WagonState.Aside)
        {
            record.Board.Change(board => board with { OpenSerial = Math.Max(board.OpenSerial, cut.Serial + 1) });
            record.Wagons.ForgetSerials(cut.Serial - NamedPastCuts);
        }
    }

    private long AddRoll(List<WagonEntry> wagons, CutView cut)
    {
        bool seen = cut.LeftMs is not null;
        long key = record.Rolls.Add(new RollEntry(
            record.Clock.GetLocalNow(), seen, wagons[0].Train, cut.Number, wagons.Count, cut.Track, cut.RoutedTrack, seen ? pushMs : 0, cut.Diversion, null));
        pushMs = seen ? 0 : pushMs;
        Booked = (Booked.Cuts + 1, Booked.Wagons + wagons.Count);
        watched.Add((key, cut, null));
        watched.RemoveRange(0, Math.Max(0, watched.Count - WatchedRolls));
        return key;
    }
}
