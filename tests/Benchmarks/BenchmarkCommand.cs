using System.CommandLine;
using System.Text.Json.Nodes;
using YardController.Simulator.Commands;
using YardController.Simulator.Plant;
using YardController.Simulator.Rig;

namespace YardController.Benchmarks;

public sealed class BenchmarkCommand
{
    /// <summary>An allowance for hal/Esp32, which no desktop build compiles, and for the libraries' names.</summary>
    private const int Esp32OnlyBytes = 2600;

    private readonly CommonOptions common = new();
    private readonly Option<long> trains = CommonOptions.Bounded("--trains", "Generated trains of 50 wagons.", 10, 1, 1000);
    private readonly Option<bool> profile = new("--profile") { Description = "Add instructions by method, and heap and image size by type." };
    private readonly Option<long> rows = CommonOptions.Bounded("--rows", "Rows in each printed table of the profile.", 20, 1, Meter.MostMethods);
    private readonly Option<bool> countsOnly = new("--counts-only") { Description = "Leave out the slow-ESP32 run, the paused run and the timed run." };
    private readonly Option<bool> tower = new("--tower") { Description = "Stream the telemetry that a tower page needs, and a recording." };
    private readonly Option<bool> noRecording = new("--no-recording") { Description = "With --tower, stream the telemetry alone." };
    private readonly Option<bool> faults = new("--faults") { Description = "Inject one fault at random into each train." };
    private readonly Option<bool> overrides = new("--overrides") { Description = "Give and end the signaller's overrides all the while." };
    private readonly Option<bool> longTrains = new("--long-trains") { Description = "Hump trains of 100 wagons." };
    private readonly Option<long> ilPerS = CommonOptions.Bounded("--il-per-second", "The speed of the slow ESP32.", SlowProcessor.UsualIlPerS, 20_000, 5_000_000);
    private readonly Option<bool> check = new("--check") { Description = "Exit with 1 if a count is over its target, or a piece of work costs more than its price." };

    public RootCommand Build()
    {
        var command = new RootCommand("Count what the firmware and the board's scan cost on a microcontroller.") { trains, profile, rows, countsOnly, tower, noRecording, faults, overrides, longTrains, ilPerS, check };
        common.YardOption.DefaultValueFactory = _ => "thirty-two";
        common.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    /// <summary>By the process's CPU time, so that it is one core's figure whatever else the machine is doing.</summary>
    private static double RealtimeFactor(Trial trial)
    {
        // The first trains are for the JIT.
        (trial with { Trains = 2 }).Hump(Shift.WithFirmware(trial.NewPlant()));
        YardPlant plant = trial.NewPlant();
        TimeSpan before = Environment.CpuUsage.TotalTime;
        trial.Hump(Shift.WithFirmware(plant));
        return Math.Round(plant.TimeS / (Environment.CpuUsage.TotalTime - before).TotalSeconds);
    }

    private static void AddImageSize(JsonObject results)
    {
        string[] firmware = Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "nano"), "YardController.*.dll");
        PeEstimate[] assemblies = [.. firmware.Order(StringComparer.Ordinal).Append(MeteredContext.PathOf("YardController.Board")).Select(PeEstimate.Of)];
        results["pe_bytes_estimate"] = assemblies.Sum(assembly => assembly.Bytes) + Esp32OnlyBytes;
        results["pe_code_bytes_estimate"] = assemblies.Max(assembly => assembly.CodeBytes);
        results["pe_string_bytes_estimate"] = assemblies.Max(assembly => assembly.StringBytes);
        results["pe_signature_bytes_estimate"] = assemblies.Max(assembly => assembly.SignatureBytes);
        results["assemblies"] = new JsonObject(assemblies.Select(assembly => KeyValuePair.Create<string, JsonNode?>(assembly.Name, new JsonObject
        {
            ["bytes"] = assembly.Bytes,
            ["code_bytes"] = assembly.CodeBytes,
            ["string_bytes"] = assembly.StringBytes,
            ["signature_bytes"] = assembly.SignatureBytes,
        })));
        results["profile"]![".pe bytes by type, estimated"] = Ranking.Of(assemblies.SelectMany(assembly => assembly.BytesByType).Select(type => (type.Key, type.Value)));
    }

    private int Run(ParseResult parsed)
    {
        var trial = new Trial(
            parsed.GetRequiredValue(common.YardOption), common.GetWeather(parsed), parsed.GetValue(common.SeedOption), (int)parsed.GetValue(trains), parsed.GetValue(tower), parsed.GetValue(faults),
            parsed.GetValue(longTrains))
        {
            Vary = common.PlantOptions.GetVariations(parsed).ToString(),
            Recording = parsed.GetValue(tower) && !parsed.GetValue(noRecording),
            Overrides = parsed.GetValue(overrides),
            SlowIlPerS = parsed.GetValue(ilPerS),
        };
        string yardName = common.LoadYard(parsed).Name;
        double? realtimeFactor = parsed.GetValue(countsOnly) ? null : RealtimeFactor(trial);
        var context = new MeteredContext();
        JsonObject results = context.Measure(trial, slow: false);
        results.Insert(0, "yard", yardName);
        results.Insert(1, "weather", trial.Weather.Name);
        results.Insert(2, "seed", trial.Seed);
        AddImageSize(results);
        if (realtimeFactor is not null)
        {
            results["realtime_factor"] = realtimeFactor;
            results["slow"] = context.Measure(trial, slow: true);
            results["paused"] = ForcedPauses.Measure(trial);
        }

        if (!parsed.GetValue(profile))
        {
            results.Remove("profile");
        }

        if (common.WantsJson(parsed))
        {
            CommonOptions.WriteJson(parsed, results);
        }
        else
        {
            ReportText.Write(parsed.InvocationConfiguration.Output, results, (int)parsed.GetValue(rows));
        }

        List<string> missed = [.. Targets.Missed(results, Targets.Waived(trial))];
        missed.ForEach(parsed.InvocationConfiguration.Error.WriteLine);
        return missed.Count > 0 && parsed.GetValue(check) ? YardProgram.CheckFailed : 0;
    }
}
