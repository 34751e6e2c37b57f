using System.Text.Json;
using System.Text.Json.Nodes;
using YardController.Board.Rig;
using YardController.Firmware.Host.Terminal;
using YardController.Simulator.Plant;
using YardController.Simulator.Studies;

namespace YardController.Benchmarks;

/// <summary>Humps the trial's trains through the board's code and the firmware. It runs inside a <see cref="MeteredContext"/>.</summary>
public static class MeteredRun
{
    /// <summary>In the first cycles after a boot, and a recording begins with one, the board reports every closed contact at once. Nothing moves then.</summary>
    private const double StartUpS = 0.1;

    public static JsonObject Measure(
        IReadOnlyList<string> methodNames, IReadOnlyDictionary<int, string[][]> priceNames, string trialJson, bool slow)
    {
        Trial trial = JsonSerializer.Deserialize<Trial>(trialJson)!;
        YardPlant plant = trial.NewPlant();
        var tally = new CycleTally(methodNames);
        var prices = new PriceTally(methodNames, priceNames);
        var processor = new SlowProcessor(trial.SlowIlPerS);
        ModuleHeaps? heaps = null;
        double bootedS = 0;
        var hump = new WiredHump(plant, RunCycles);

        // The storage holds the yard by now, so this is a boot as after a power cut.
        long beforeBoot = Meter.Il;
        hump.Shift.Rig.Restart();
        long bootIl = Meter.Il - beforeBoot;
        heaps = new ModuleHeaps(hump);
        List<string> alarms = [];
        Score score = trial.Hump(hump.Shift, train => alarms.AddRange(train.Opinion.Alarms.Select(alarm => $"train {train.Index + 1}, {alarm.TimeMs / 1000} s: {alarm.Message}")));

        JsonObject json = [];
        JsonObject sorting = [];
        heaps.WriteTo(json);
        score.WriteTo(sorting);
        sorting["alarm_texts"] = ResultJson.Array(alarms, text => text);
        if (trial.Recording)
        {
            json["recording_lasted"] = hump.Runner.Supervisor.Controller.Terminal.Mode == RunMode.Recording;
        }

        if (slow)
        {
            json["il_per_second"] = trial.SlowIlPerS;
            json["late_cycles"] = processor.LateCycles;
            json["longest_scan_gap_ms"] = Math.Round(processor.LongestScanGapUs / 1000.0, 1);
        }
        else
        {
            var heap = new HeapWalk(hump.Runner, MeteredContext.BoardAssemblies);
            JsonObject profile = [];
            tally.WriteTo(json);
            prices.WriteTo(json);
            tally.WriteProfile(profile);
            profile["Heap bytes by type, with its arrays"] = Ranking.Of(heap.BytesByType.Select(type => (type.Key, type.Value)));
            json["il_to_boot"] = bootIl;
            json["heap_bytes"] = heap.Bytes;
            json["profile"] = profile;
        }

        json["sorting"] = sorting;
        return json;

        void RunCycles(WiredHump wired)
        {
            PieceMeter.Reset();
            heaps!.BeginCycle();
            if (slow)
            {
                processor.RunCycles(wired, heaps);
                return;
            }

            Firmware.Controller before = wired.Runner.Supervisor.Controller;
            tally.BeginCycle();
            wired.RunOneCycle();
            heaps.TakeGarbage();
            Firmware.Controller controller = wired.Runner.Supervisor.Controller;
            bootedS = controller == before ? bootedS : plant.TimeS;
            if (controller.Terminal.Store.StalledMs == controller.NowMs && controller.Hump!.IsAtRest() && !plant.Locomotive.SignalClear)
            {
                tally.EndSavingCycle();
            }
            else if (plant.TimeS > bootedS + StartUpS)
            {
                tally.EndCycle(plant.Locomotive.SignalClear, plant.TimeS);
                prices.EndCycle();
            }
        }
    }
}
