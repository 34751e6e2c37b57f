using System.Runtime.CompilerServices;
using YardController.Simulator.Link;
using YardController.Simulator.Lists;
using YardController.Simulator.Plant;
using YardController.Simulator.Tower;
using YardController.Simulator.Tower.Records;
using YardController.Simulator.Tower.Stations;

namespace YardController.Simulator.StandIn;

/// <summary>The simulated engines and crews. The tracks begin empty, and keep their wagons until they are pulled.</summary>
public sealed class SimulatedGround(SimulatedStation station) : Ground
{
    /// <summary>The record has a generated wagon's length as its list rounded it.</summary>
    private readonly Dictionary<string, double> exactLengthsM = [];

    /// <summary>Two trains may each have a wagon of one id.</summary>
    private readonly ConditionalWeakTable<Wagon, StrongBox<long>> trainOf = [];
    private bool built;
    private long atHump;

    public IReadOnlyList<SimulatedTrack> Tracks { get; } = [.. station.Plant.Routes.Select(route => new SimulatedTrack(station.Plant, route))];

    /// <summary>How many have been brought to the hump.</summary>
    public int Trains { get; private set; }

    public override bool WaivesHolding => true;

    public bool IsZoneStill => Plant.Locomotive.SpeedMPerS == 0 && Plant.Rails.Bodies.All(body => body.SpeedMPerS == 0 || Rails.IsInTrack(body));

    private YardPlant Plant => station.Plant;

    /// <param name="number">Its key in the record, which makes its wagons' ids its own.</param>
    public Train Generate(long number)
    {
        Train train = Traffic.Generate(Plant.Site, (int)number - 1);
        Wagon Named(Wagon wagon)
        {
            string id = $"G{number}-{wagon.Id[1..].PadLeft(2, '0')}";
            exactLengthsM[id] = wagon.ExactLengthM;
            return wagon with { Id = id };
        }

        return train with { Cuts = [.. train.Cuts.Select(cut => cut with { Wagons = [.. cut.Wagons.Select(Named)] })] };
    }

    public override bool Rebuild(YardRecord record)
    {
        if (built)
        {
            return false;
        }

        foreach (var (track, saved) in Tracks.Zip(record.Board.Tracks()))
        {
            track.Stock(record.Wagons.InTrack(saved.Track).Select(entry => entry.Wagon), saved.FreeM);
        }

        return built = true;
    }

    /// <summary>The plant has room for one train. The crew repairs every fault, stands it at the hump, and reports the zone clear and the free lengths.</summary>
    public override bool Admit(long train, Func<IReadOnlyList<Cut>> cuts, bool humpFree, ConsoleClient client)
    {
        if (!humpFree || Plant.Locomotive.SignalClear || !IsZoneStill)
        {
            return false;
        }

        Wagon Exact(Wagon listed)
        {
            Wagon wagon = listed with { ExactLengthM = exactLengthsM.GetValueOrDefault(listed.Id, listed.LengthM) };
            trainOf.Add(wagon, new StrongBox<long>(train));
            return wagon;
        }

        station.Rig.Faults.Reset();
        Plant.PlaceNextTrain(new Train([.. cuts().Select(cut => cut with { Wagons = [.. cut.Wagons.Select(Exact)] })]), Trains++);
        atHump = train;

        // Nobody measures a track in which a cut still coasts.
        station.Report(client, measures: index => Tracks[index].Secure());
        return true;
    }

    public override void RequireWithinReach(long train, IReadOnlyList<Cut> cuts)
    {
        if (Plant.Train.FrontM > PushedTrain.StartM && !TrueCuts(train, cuts).All(Plant.Train.Waiting.Contains))
        {
            throw new RefusedException("That cut stands too near the crest. Hold the train, which draws it back, and send it again afterwards.");
        }
    }

    public override void Rearrange(long train, IReadOnlyList<Cut> before, IReadOnlyList<Cut> after)
    {
        if (TrueCuts(train, before) is not [var first, .. var others])
        {
            return;
        }

        if (!Plant.Train.Waiting.Contains(first))
        {
            // The train has not left its start, so this moves nothing.
            Plant.Train.DrawBack();
        }

        List<TrueWagon> wagons = [.. others.Prepend(first).SelectMany(cut => cut.Wagons)];
        TrueWagon[] Take(Cut cut) => [.. cut.Wagons.Select(listed => wagons.Find(wagon => wagon.Listed.Id == listed.Id)).OfType<TrueWagon>().Where(wagons.Remove)];
        Array.ForEach(others, cut => Plant.Train.Replace(cut));
        Plant.Train.Replace(first, [.. after.Select(cut => (cut, wagons: Take(cut))).Where(each => each.wagons.Length > 0).Select(each => TrueCut.Drawn(each.cut, each.wagons, Plant.Site))]);
    }

    public override void Pull(int track, int? wagons) => Tracks[track - 1].Pull(wagons);

    public override void CloseUp(int track) => Tracks[track - 1].CloseUp();

    public override void Move(WagonEntry entry, int from, int? track, int place)
    {
        // A wagon that the record had lost may have rolled into any track.
        bool IsIt(Wagon wagon) => wagon.Id == entry.Wagon.Id && trainOf.TryGetValue(wagon, out StrongBox<long>? train) && train.Value == entry.Train;
        int source = entry.Track ?? 1 + Tracks.ToList().FindIndex(each => each.Wagons.Any(IsIt));
        SimulatedTrack? holder = Tracks.ElementAtOrDefault(source - 1);
        from = entry.Track is null && holder is not null ? holder.Wagons.ToList().FindIndex(IsIt) : from;
        if (track == source && from == place)
        {
            return;
        }

        Wagon? taken = holder?.Take(from);
        if (track is not null)
        {
            Tracks[track.Value - 1].Put(taken ?? entry.Wagon, place, takesRoom: taken is null || track != source);
        }
    }

    private TrueCut[] TrueCuts(long train, IReadOnlyList<Cut> cuts) => train != atHump ? []
        : [.. Plant.Train.Cuts.SkipWhile(cut => cut != Plant.Train.Head).Where(cut => cuts.Any(listed => listed.Number == cut.Listed.Number))];
}
