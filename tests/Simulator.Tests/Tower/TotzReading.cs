namespace YardController.Simulator.Tests.Tower;

/// <summary>Reads a Totz mast as a pointsman would, from a table that shares nothing with the firmware.</summary>
internal static class TotzReading
{
    /// <summary>For each unit, the bearings of its white lamps, in degrees clockwise from the top.</summary>
    private static readonly int[][] Units = [[], [0], [0, 90], [45, 135], [90, 180], [135, 225], [180, 270], [225, 315], [0, 270], [45, 315]];

    public static int Number(IEnumerable<int> whiteBearings, int greenLamps)
    {
        int units = Array.FindIndex(Units, bearings => bearings.SequenceEqual(whiteBearings.Order()));
        Assert.IsGreaterThanOrEqualTo(0, units, "The white lamps show no figure.");
        return (10 * greenLamps) + units;
    }
}
