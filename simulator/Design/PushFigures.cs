namespace YardController.Simulator.Design;

/// <summary>The push from the arrival tracks to the crest.</summary>
/// <param name="EffortLaw">"steam" or "table".</param>
/// <param name="RunningTimeS">Null when the train stalls.</param>
/// <param name="StopFromTopSpeedM">On the least helpful grade of the run. Null when the brake cannot hold the train there.</param>
/// <param name="StopFromPushSpeedM">With the whole train's head at the crest; null likewise.</param>
/// <param name="BrakeForceKn">The most that the locomotive's brake gives.</param>
/// <param name="StopDecelerationMPerS2">That of the stop at the crest.</param>
/// <param name="HeaviestTrainT">With as much of it on the ramp as fits there.</param>
/// <param name="HeaviestTrainOnRampT">Were it wholly on the approach grade.</param>
/// <param name="WorkPerTonneMetre">Petersen's c on the approach grade, for the heaviest train.</param>
/// <param name="WorkKwh">To lift this yard's train and its locomotive up the ramp.</param>
public sealed record PushFigures(
    string EffortLaw,
    double RampLengthM,
    double LiftM,
    double? RunningTimeS,
    double TopSpeedMPerS,
    double BrakePipeDelayS,
    double? StopFromTopSpeedM,
    double? StopFromPushSpeedM,
    double BrakeForceKn,
    double StopDecelerationMPerS2,
    double HeaviestTrainT,
    double HeaviestTrainOnRampT,
    double? WorkPerTonneMetre,
    double WorkKwh,
    double? BestApproachPerMille,
    double? WorkAtBestApproach);
