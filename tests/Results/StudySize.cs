namespace YardController.Results;

/// <summary>How much of a trial is run.</summary>
/// <param name="Seeds">From 1 to this.</param>
public sealed record StudySize(int Seeds, int Cuts, int WarmUpCuts);
