using YardController.Simulator.Plant;

namespace YardController.Simulator.Rig;

/// <summary>One way of working the hump, as <c>--control</c> names it. All are scored by the same code.</summary>
/// <param name="Start">Sets up a shift on a plant, with the storage of an earlier shift or an empty one.</param>
public sealed record Control(string Name, Func<YardPlant, MemoryStorage, Shift> Start)
{
    /// <summary>A control that learns nothing is spared a study's warm-up.</summary>
    public bool Learns { get; init; } = true;

    public static Control Firmware { get; } = new("firmware", (plant, storage) => Shift.WithFirmware(plant, storage));

    public static IReadOnlyList<Control> All { get; } = [Firmware, Controls.Fixed.FixedOperator.Control, Controls.Oracle.OracleOperator.Control];
}
