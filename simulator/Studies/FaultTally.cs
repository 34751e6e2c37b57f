using System.Text.Json.Nodes;
using YardController.Simulator.Faults;
using YardController.Simulator.Plant;

namespace YardController.Simulator.Studies;

/// <summary>The faults of one kind, and the harm in the trains that had one.</summary>
/// <param name="Alarmed">Effective faults that an alarm named.</param>
/// <param name="Damaging">Cuts whose first contact was damaging.</param>
public sealed record FaultTally(
    int Injected = 0,
    int Effective = 0,
    int Alarmed = 0,
    int CatchUps = 0,
    int Cornerings = 0,
    int Damaging = 0,
    int PointsUnderCut = 0,
    int WheelLifts = 0,
    int TrainsGivenUp = 0)
{
    /// <summary>The train's tally for each kind of fault that started in it.</summary>
    public static IEnumerable<KeyValuePair<string, FaultTally>> Of(TrainResult train)
    {
        int Count(IncidentKind kind) => train.Incidents.Count(incident => incident.Kind == kind);
        return train.Faults
            .Where(fault => fault.StartedS is not null)
            .GroupBy(fault => fault.Plan.Kind.Name)
            .Select(faults => KeyValuePair.Create(faults.Key, new FaultTally(
                faults.Count(),
                faults.Count(fault => fault.Effective),
                faults.Count(fault => fault.Effective && train.Opinion.Alarms.Any(alarm => FaultAlarms.Names(alarm, fault.Plan))),
                Count(IncidentKind.CatchUp),
                Count(IncidentKind.Cornering),
                train.Cuts.Count(cut => cut.Damaging),
                Count(IncidentKind.PointsUnderCut),
                Count(IncidentKind.WheelLift),
                train.Failure is null ? 0 : 1)));
    }

    public FaultTally Plus(FaultTally other) => new(
        Injected + other.Injected,
        Effective + other.Effective,
        Alarmed + other.Alarmed,
        CatchUps + other.CatchUps,
        Cornerings + other.Cornerings,
        Damaging + other.Damaging,
        PointsUnderCut + other.PointsUnderCut,
        WheelLifts + other.WheelLifts,
        TrainsGivenUp + other.TrainsGivenUp);

    public JsonObject ToJson() => new()
    {
        ["injected"] = Injected,
        ["effective"] = Effective,
        ["alarmed"] = Alarmed,
        ["catch_ups"] = CatchUps,
        ["cornerings"] = Cornerings,
        ["damaging"] = Damaging,
        ["points_under_cut"] = PointsUnderCut,
        ["wheel_lifts"] = WheelLifts,
        ["trains_given_up"] = TrainsGivenUp,
    };
}
