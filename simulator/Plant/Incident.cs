namespace YardController.Simulator.Plant;

/// <summary>Something that must not happen. Cuts and devices go by the numbers that people use.</summary>
/// <param name="OtherCut">The cut that was run into or passed.</param>
/// <param name="Device">The points or the retarder.</param>
public sealed record Incident(IncidentKind Kind, double TimeS, double PositionM, int Cut, int? OtherCut = null, int? Device = null);
