using YardController.Simulator.Plant;

namespace YardController.Results;

/// <summary>One row of the page: a study that is run on every seed.</summary>
/// <param name="Yard">As <c>--yard</c> takes it.</param>
public sealed record Trial(string Yard, string Weather, string Control, bool ColdStart = false)
{
    public const string Lopsided = "examples/lopsided.toml";

    private static readonly string[] ReferenceYards = ["eight", "thirty-two"];
    private static readonly Weather[] Weathers = [Simulator.Plant.Weather.Calm, Simulator.Plant.Weather.Tailwind, Simulator.Plant.Weather.Winter];

    /// <summary>In the page's order.</summary>
    public static IReadOnlyList<Trial> All { get; } =
    [
        .. from yard in ReferenceYards
           from weather in Weathers
           from control in Simulator.Rig.Control.All
           select new Trial(yard, weather.Name, control.Name),
        .. from weather in Weathers select new Trial(Lopsided, weather.Name, Firmware),
        .. from yard in ReferenceYards from weather in Weathers select new Trial(yard, weather.Name, Firmware, ColdStart: true),
    ];

    public static string Firmware => Simulator.Rig.Control.Firmware.Name;

    public string YardName() => Path.GetFileNameWithoutExtension(Yard);
}
