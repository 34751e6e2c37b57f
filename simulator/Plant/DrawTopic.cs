namespace YardController.Simulator.Plant;

/// <summary>The branches of the tree of draws. Add at the end: a new order would give every seed another site.</summary>
public enum DrawTopic
{
    Site,
    Train,
    SpeedTerm,
    GradeError,
    Friction,
    DetectorOffset,
    Retarder,
    Points,
    Wind,
    WindReading,
    FreeLength,
    FreeLengthReading,
    Wagon,
    WagonType,
    Empty,
    Load,
    Mass,
    Resistance,
    Edge,
    Cut,
    CutSize,
    Track,
    ResistanceChange,
    Curve,
    Drag,
    Fault,
}
