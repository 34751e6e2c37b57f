using System.Text.Json.Nodes;
using YardController.Simulator.Plant;
using YardController.Simulator.Rig;
using YardController.Simulator.Studies;

namespace YardController.Benchmarks;

/// <summary>Humps a trial on a board that is stalled again and again under rolling cuts, for as long as the larger module's full heap would.</summary>
public static class ForcedPauses
{
    /// <summary>Of pushing. It is long enough to fill the zone again after the stop that each pause brings, and in step with nothing.</summary>
    private const int StepsBetween = 17_003;

    /// <summary>By then every cut that a pause could have harmed is in its track.</summary>
    private const double AftermathS = 90;

    public static JsonObject Measure(Trial trial)
    {
        Shift shift = Shift.WithFirmware(trial.NewPlant());
        HumpRig rig = shift.Rig;
        int pushedSteps = 0;
        int incidents = 0;
        List<double> pausesS = [];
        rig.Stepped += () =>
        {
            if (rig.Plant.Locomotive.SignalClear && ++pushedSteps % StepsBetween == 0)
            {
                rig.CyclesToMiss = Esp32Module.Large.FullPauseMs / YardPlant.StepMs;
                pausesS.Add(rig.Plant.TimeS);
            }
        };

        Score score = trial.Hump(shift, train => incidents += train.Incidents.Count(incident => pausesS.Any(pauseS => incident.TimeS - pauseS is >= 0 and < AftermathS)));
        JsonObject sorting = [];
        score.WriteTo(sorting);
        return new JsonObject
        {
            ["forced_pause_ms"] = Esp32Module.Large.FullPauseMs,
            ["forced_pauses"] = pausesS.Count,
            ["incidents_after_pauses"] = incidents,
            ["sorting"] = sorting,
        };
    }
}
