using YardController.Simulator.Link;

namespace YardController.Simulator.Rig;

/// <summary>What a controller said while one train was humped.</summary>
public sealed class TrainOpinion
{
    private readonly Dictionary<int, CutOpinion> cuts = [];

    public List<ConsoleLine> Alarms { get; } = [];

    /// <summary>How often it put the signal to stop, by reason.</summary>
    public SortedDictionary<string, int> Stops { get; } = new(StringComparer.Ordinal);

    /// <summary>By the cut's number.</summary>
    public CutOpinion this[int cut] => cuts.TryGetValue(cut, out CutOpinion? opinion) ? opinion : cuts[cut] = new CutOpinion();

    /// <summary>Takes in one of the firmware's lines.</summary>
    public void Hear(ConsoleLine line)
    {
        switch (line.Kind, line.Name)
        {
            case (LineKind.Alarm, _):
                Alarms.Add(line);
                break;
            case (LineKind.Event, "signal") when line.Fields.TryGetValue("reason", out string? reason):
                Stops[reason] = Stops.GetValueOrDefault(reason) + 1;
                break;
            case (LineKind.Event, "exit"):
                this[line["cut"]].TargetsMPerS[line["retarder"] - 1] = line["target_mm_per_s"] / 1000.0;
                break;
            case (LineKind.Event, "rollout"):
                this[line["cut"]].ResistanceNPerKN = line["resistance_ppm"] / 1000.0;
                this[line["cut"]].ArrivalMPerS = line["arrival_mm_per_s"] / 1000.0;
                break;
            case (LineKind.Event, "diverted"):
                this[line["cut"]].DivertedBecause = line.Fields["reason"];
                break;
            case (LineKind.Event, "arrived"):
                this[line["cut"]].Arrived = true;
                break;
        }
    }
}
