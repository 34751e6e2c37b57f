using YardController.Simulator.Rig;

namespace YardController.Simulator.StandIn;

/// <summary>How the simulated yard really stands, for laying over what the firmware believes.</summary>
/// <param name="FreeM">By track: up to the wagons that stood there before this train.</param>
/// <param name="Faults">Those that are not yet repaired, as <c>kind:number</c>.</param>
public sealed record Truth(IReadOnlyList<Truth.Place> Cuts, IReadOnlyList<double> FreeM, IReadOnlyList<string> Faults, int Incidents)
{
    public static Truth Of(HumpRig rig) => new(
        [
            .. rig.Plant.Rails.Bodies.SelectMany(body => body.Cuts.Where(rig.Plant.Train.Cuts.Contains).Select(cut =>
                new Place(cut.Listed.Number, body.Route.Track.Number, Math.Round(cut.FrontM, 2), Math.Round(cut.LengthM, 2)))),
        ],
        [.. rig.Plant.Routes.Select(route => Math.Round(route.FreeLengthM, 1))],
        [.. rig.Faults.All.Where(fault => !fault.Repaired).Select(fault => $"{fault.Plan}".Split('@')[0])],
        rig.Plant.Incidents.Count);

    /// <param name="Track">One whose route the cut stands on.</param>
    public sealed record Place(int Number, int Track, double FrontM, double LengthM);
}
