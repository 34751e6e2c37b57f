using YardController.Simulator.Faults;
using YardController.Simulator.Lists;
using YardController.Simulator.Plant;
using YardController.Simulator.Rig;

namespace YardController.Simulator.Studies;

/// <summary>What became of one train, from the plant's truth.</summary>
/// <param name="HumpingS">From the first wagon's front to the last wagon's rear at the crest.</param>
/// <param name="FreeLengthsM">The true ones before the train, by track index.</param>
public sealed record TrainResult(
    int Index,
    IReadOnlyList<CutResult> Cuts,
    IReadOnlyList<Wagon> SetAside,
    IReadOnlyList<Incident> Incidents,
    double HumpingS,
    IReadOnlyList<double> FreeLengthsM,
    TrainOpinion Opinion)
{
    /// <summary>Why the train was given up; null if all of it was humped.</summary>
    public string? Failure { get; init; }

    public IReadOnlyList<Fault> Faults { get; init; } = [];

    /// <summary>When the train was stood at its start, by the plant's clock.</summary>
    public double PlacedS { get; init; }

    /// <summary>From then until the last cut had come to rest.</summary>
    public double WholeS { get; init; }

    public IReadOnlyList<TracePoint> PushTrace { get; init; } = [];

    public static TrainResult Of(YardPlant plant, int index, TrainOpinion opinion)
    {
        PushedTrain train = plant.Train;

        // A train that was given up has held the hump until now.
        double? endS = train.IsEmpty ? train.LastRearAtCrestS : plant.TimeS;
        // Both parts of a cut that has parted go by its number, and what was said last is of the rear one.
        CutOpinion OpinionOf(TrueCut cut) => train.Cuts.Last(other => other.Listed.Number == cut.Listed.Number) == cut ? opinion[cut.Listed.Number] : new();
        return new TrainResult(
            index,
            [.. train.Cuts.Select(cut => CutResult.Of(cut, plant, OpinionOf(cut)))],
            [.. train.SetAside.SelectMany(cut => cut.Listed.Wagons)],
            [.. plant.Incidents],
            endS - train.FirstFrontAtCrestS ?? 0,
            [.. plant.Routes.Select(route => route.FreeLengthM)],
            opinion)
        {
            PlacedS = train.PlacedS,
            WholeS = Math.Max(0, plant.TimeS - (train.IsEmpty ? plant.StillS : 0) - train.PlacedS),
            PushTrace = train.Trace,
        };
    }
}
