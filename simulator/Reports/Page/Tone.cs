namespace YardController.Simulator.Reports.Page;

/// <summary>The colour of a verdict. Its words must say the same, for print and for those who cannot tell colours apart.</summary>
public enum Tone
{
    Plain,
    Good,
    Doubtful,
    Bad,
}
