using YardController.Simulator.Plant;

namespace YardController.Simulator.Faults;

/// <summary>Faults by which the train differs from its list. They come too late for a cut that is already near the crest.</summary>
internal static class MakeUpFaults
{
    public static IEnumerable<Func<bool>> MissedUncoupling(Fault fault)
    {
        TrueCut cut = CutFaults.CutOf(fault);
        if (fault.Plant.Train.Waiting.Contains(cut))
        {
            cut.Defects.StaysCoupled = true;
            yield return ReachesCrest(fault, cut);
        }
    }

    public static IEnumerable<Func<bool>> ExtraUncoupling(Fault fault) => Remake(fault, wagons => [wagons[..1], wagons[1..]]);

    public static IEnumerable<Func<bool>> WagonMissing(Fault fault) => Remake(fault, wagons => [wagons[..^1]]);

    public static IEnumerable<Func<bool>> WagonUnlisted(Fault fault) => Remake(fault, wagons =>
        [[.. wagons, TrueWagon.Drawn(wagons[^1].Listed with { Id = "unlisted" }, wagons[^1].Draws.For(DrawTopic.Fault), fault.Plant.Site, fault.Plant.Weather)]]);

    private static IEnumerable<Func<bool>> Remake(Fault fault, Func<TrueWagon[], TrueWagon[][]> regroup)
    {
        TrueCut cut = CutFaults.CutOf(fault);
        TrueWagon[][] groups = regroup([.. cut.Wagons]);
        if (fault.Plant.Train.Waiting.Contains(cut) && groups.All(wagons => wagons.Length > 0))
        {
            TrueCut[] parts = [.. groups.Select(wagons => TrueCut.Drawn(cut.Listed, wagons, fault.Plant.Site))];
            parts[0].Defects = cut.Defects;
            fault.Plant.Train.Replace(cut, parts);
            yield return ReachesCrest(fault, parts[0]);
        }
    }

    private static Func<bool> ReachesCrest(Fault fault, TrueCut cut) => fault.TouchesWhen(() => cut.FrontM > 0);
}
