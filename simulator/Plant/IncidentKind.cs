namespace YardController.Simulator.Plant;

public enum IncidentKind
{
    CatchUp,
    Cornering,
    PointsUnderCut,
    WheelLift,
}
