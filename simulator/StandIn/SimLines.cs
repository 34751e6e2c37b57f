using System.Globalization;
using System.Text;
using YardController.Firmware.Host.Terminal;
using YardController.Simulator.Link;
using YardController.Simulator.Lists;
using YardController.Simulator.Plant;
using YardController.Simulator.Rig;
using YardController.Simulator.Studies;
using YardController.Simulator.Technician;

namespace YardController.Simulator.StandIn;

/// <summary>The <c>sim</c> lines: what a person would do in the yard, rather than type. The firmware never sees them.</summary>
/// <param name="quietly">Runs console lines without showing their replies.</param>
public sealed class SimLines(HumpRig rig, ConsoleClient client, Action<Action> quietly) : ISimLines
{
    private const double MaxWaitS = 86_400;
    private const double MaxSpeed = 50;

    /// <summary>Long enough for the locomotive to answer a release, and for the firmware to see that all is at rest.</summary>
    private const double RestS = 10;
    private const double ContactS = 0.05;

    private int trains;

    public static IReadOnlyList<string> Help { get; } =
    [
        "sim help - List these lines",
        "sim train [FILE] - Bring a train from a cut list, or a generated one, and list it with the free lengths and the weather",
        "sim wait [SECONDS] - Let time pass; without a time, until nothing moves",
        "sim key on|off - Turn the maintenance key",
        "sim estop on|off - Press or release the emergency stop",
        "sim aside - Take away the cut at the head of the train",
        "sim repair - Repair every fault that has struck, and take away the cuts that stand in the zone",
        "sim drawback - Draw the train back behind the detectors",
        "sim fault FAULT - Inject a fault, written as for --fault",
        "sim restart - Cut the board's power, and boot it again",
        "sim speed FACTOR - In a terminal, run this many times as fast as real time; 0 pauses",
        "sim status - Show the simulated time, and what truly happened to this train",
    ];

    public IReadOnlyList<string> Usages => Help;

    public double Speed { get; private set; } = 1;

    private YardPlant Plant => rig.Plant;

    public IReadOnlyList<string> Run(string line)
    {
        try
        {
            string[] words = line.Split((char[]?)null, 3, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
            return [.. Run(words.ElementAtOrDefault(1)?.ToLowerInvariant() ?? "help", words.ElementAtOrDefault(2)), "ok"];
        }
        catch (Exception error) when (error is BadInputException or LinkException)
        {
            return [$"error {ErrorCode.Refused}: {error.Message.ReplaceLineEndings(" ")}"];
        }
    }

    public void Wait(double seconds)
    {
        long endStep = Plant.StepCount + (long)Math.Round(seconds * YardPlant.StepsPerS);
        while (client.Listen(TimeSpan.FromMilliseconds(Math.Max(0, endStep - Plant.StepCount) * YardPlant.StepMs)) is not null)
        {
        }
    }

    private static double Number(string text, double most) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out double value) && value >= 0 && value <= most
            ? value
            : throw new BadInputException($"'{text}' is not a number from 0 to {most}");

    private IReadOnlyList<string> Run(string verb, string? value)
    {
        switch (verb, value?.ToLowerInvariant())
        {
            case ("help", null):
                return Help;
            case ("status", null):
                return Status();
            case ("train", _):
                return BringTrain(value);
            case ("wait", null):
                WaitForRest();
                return [];
            case ("wait", { } seconds):
                Wait(Number(seconds, MaxWaitS));
                return [];
            case ("speed", { } factor):
                Speed = Number(factor, MaxSpeed);
                return [];
            case ("key", ("on" or "off") and var position):
                rig.MaintenanceKey = position == "on";
                break;
            case ("estop", ("on" or "off") and var position):
                rig.EmergencyLoopClosed = position == "off";
                break;
            case ("aside", null):
                RequireStanding(Plant.Train.IsEmpty ? "no train stands at the hump" : null);
                Plant.Train.SetHeadAside();
                break;
            case ("repair", null):
                RequireStanding(null);
                var crew = new FieldCrew(rig);
                crew.ClearStalledCuts();
                crew.RepairDevices();
                break;
            case ("drawback", null):
                RequireStanding(Plant.Train.IsEmpty ? "no train stands at the hump" : null);
                Plant.Train.DrawBack();
                Wait(ContactS);
                return [$"train head={Plant.Train.Head!.Listed.Number}"];
            case ("fault", { } fault):
                rig.Faults.Inject(Faults.FaultPlan.Parse(fault, Plant.Yard));
                break;
            case ("restart", null):
                rig.Restart();
                break;
            default:
                throw new BadInputException($"'sim {$"{verb} {value}".TrimEnd()}' is not known; try sim help");
        }

        Wait(ContactS);
        return [];
    }

    private void RequireStanding(string? otherProblem)
    {
        if (otherProblem is not null || Plant.Locomotive.SpeedMPerS > 0)
        {
            throw new BadInputException(otherProblem ?? "the locomotive still moves; try sim wait");
        }
    }

    private void WaitForRest()
    {
        double endS = Plant.TimeS + MaxWaitS;
        do
        {
            Wait(RestS);
        }
        while (Plant.StillS < RestS && Plant.TimeS < endS);
    }

    private string[] BringTrain(string? path)
    {
        // A script's bytes arrive as Latin-1 letters, and a file's name among them is UTF-8.
        path = path is null || File.Exists(path) ? path : Encoding.UTF8.GetString(Encoding.Latin1.GetBytes(path.Trim('"')));
        Train train = path is null ? Traffic.Generate(Plant.Site, trains) : Plant.Site.Fleet.AsListed(CutListFile.Load(path, Plant.Yard), Plant.Yard);
        RequireStanding(Plant.Train.IsEmpty && (trains == 0 || Plant.StillS > 0) ? null : "the last train is not yet humped and at rest");
        quietly(() =>
        {
            if (trains == 0)
            {
                client.Require(ConsoleLines.ZoneClear);
            }

            client.Require(ConsoleLines.CutsWithWaivers(train.Cuts, startsTrain: true, Plant.Yard));
            Plant.PlaceTrain(train, trains++);
            client.Require(Plant.ReadFreeLengthsM().Select((freeM, index) => ConsoleLines.FreeLength(index + 1, freeM)));
            client.Require(Plant.Site.WindReports.Given ? [ConsoleLines.Weather(Plant.Wind.ReadMPerS(), Plant.Weather.TemperatureC)] : []);
        });
        return
        [
            .. train.Warnings.Select(warning => $"warning: {warning}"),
            $"train cuts={train.Cuts.Count} wagons={train.Cuts.Sum(cut => cut.Wagons.Count)}",
        ];
    }

    private string[] Status() =>
    [
        $"sim time_s={Plant.TimeS:0.00} waiting={Plant.Train.Waiting.Count} incidents={Plant.Incidents.Count}",
        .. Plant.Incidents.Select(incident => $"incident: {ResultText.Describe(incident)}"),
    ];
}
