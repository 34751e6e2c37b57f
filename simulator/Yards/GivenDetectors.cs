using YardController.Simulator.Yards.Toml;

namespace YardController.Simulator.Yards;

/// <summary>Detector positions that the yard file chose, and the object to blame for them.</summary>
internal sealed record GivenDetectors(Section Section, IReadOnlyList<double> PositionsM)
{
    public const string Key = "detectors_m";

    public static GivenDetectors? Read(Section section, int minCount, int maxCount) =>
        section.Numbers(Key, YardLimits.Position, minCount, maxCount) is { } positions ? new(section, [.. positions.Order()]) : null;

    public void Refuse(string reason) => Section.Refuse(Key, reason);
}
