namespace YardController.Simulator.Plant;

/// <summary>One way in which a real yard departs from the reference plant, as <c>--vary</c> names it.</summary>
/// <param name="InField">Whether the field plant has it.</param>
public sealed record Variation(string Name, bool InField = true)
{
    public static Variation Axles { get; } = new("axles");

    public static Variation OddWagons { get; } = new("odd-wagons");

    public static Variation Lengths { get; } = new("lengths");

    public static Variation Masses { get; } = new("masses");

    public static Variation Driver { get; } = new("driver");

    public static Variation Pin { get; } = new("pin");

    public static Variation Profile { get; } = new("profile");

    public static Variation Resistance { get; } = new("resistance");

    public static Variation Curves { get; } = new("curves");

    public static Variation Stages { get; } = new("stages");

    public static Variation Valves { get; } = new("valves");

    public static Variation Detectors { get; } = new("detectors");

    public static Variation Standing { get; } = new("standing");

    public static Variation Wind { get; } = new("wind");

    public static Variation SteadyDriver { get; } = new("steady-driver", InField: false);

    public static Variation Wear { get; } = new("wear", InField: false);

    public static Variation Slack { get; } = new("slack", InField: false);

    public static Variation Mounting { get; } = new("mounting", InField: false);

    public static IReadOnlyList<Variation> All { get; } =
    [
        Axles, OddWagons, Lengths, Masses, Driver, Pin, Profile, Resistance, Curves, Stages, Valves, Detectors, Standing, Wind,
        SteadyDriver, Wear, Slack, Mounting,
    ];
}
