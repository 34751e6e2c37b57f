using System.Runtime.ExceptionServices;
using YardController.Simulator.Faults;
using YardController.Simulator.Plant;
using YardController.Simulator.Rig;

namespace YardController.Simulator.Studies;

/// <summary>
/// Humps generated trains on one site. One shift does the warm-up, and each lane then starts from a
/// copy of its storage. The lanes and their trains depend on the arguments alone, so any number of
/// cores gives the same result.
/// </summary>
/// <param name="Cuts">At least this many are counted.</param>
public sealed record Study(Site Site, Weather Weather, int Cuts)
{
    public const int DefaultWarmUpCuts = 500;
    private const int MostLanes = 4;
    private const int LeastCutsPerLane = 200;

    /// <summary>So many trains given up in a row mean that this yard cannot be worked.</summary>
    private const int MostFailuresInARow = 20;

    public int WarmUpCuts { get; init; } = DefaultWarmUpCuts;

    public Control Control { get; init; } = Control.Firmware;

    /// <summary>Whether each counted train gets one fault at random.</summary>
    public bool Faults { get; init; }

    /// <summary>With <see cref="Faults"/>, one train in so many gets a second fault. At 0 none does.</summary>
    public int PairsOneIn { get; init; }

    public int Cores { get; init; } = Environment.ProcessorCount;

    /// <summary>Whether cuts keep a <see cref="TrueCut.Trace"/>.</summary>
    public bool Tracing { get; init; }

    /// <summary>Told of the cuts that each train has rolled, the warm-up's too, from any thread.</summary>
    public Action<int>? Progress { get; init; }

    /// <summary>Gets each counted train, from any thread and in no fixed order.</summary>
    public Action<TrainResult>? Counted { get; init; }

    /// <summary>A cold start is one board's experience, and so is wear, so neither is shared out.</summary>
    public int Lanes => WarmUpCuts == 0 || Wears ? 1 : Math.Clamp(Cuts / LeastCutsPerLane, 1, MostLanes);

    private bool Wears => Site.Beams.WearPerCut > 0;

    public Score Run(CancellationToken cancellation = default)
    {
        var storage = new MemoryStorage();
        long[] brakedCuts = new long[Site.Yard.Retarders.Count];
        if (!Control.Learns && !Wears)
        {
            Progress?.Invoke(WarmUpCuts);
        }
        else if (WarmUpCuts > 0)
        {
            // The warm-up's trains count down from -1, so its length does not change the counted ones.
            Hump(storage, brakedCuts, WarmUpCuts, -1, -1, cancellation);
        }

        var total = new Score();
        var lanes = new Score[Lanes];
        try
        {
            var options = new ParallelOptions { MaxDegreeOfParallelism = Cores, CancellationToken = cancellation };
            Parallel.For(0, Lanes, options, lane => lanes[lane] = Hump(storage.Copy(), [.. brakedCuts], (Cuts + lane) / Lanes, lane, Lanes, cancellation));
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }

        Array.ForEach(lanes, total.Add);
        return total;
    }

    /// <param name="brakedCuts">By retarder. It is kept up to date, since wear outlasts a shift.</param>
    private Score Hump(MemoryStorage storage, long[] brakedCuts, int cuts, int firstTrain, int stride, CancellationToken cancellation)
    {
        bool warmUp = firstTrain < 0;
        var score = new Score();
        Shift shift = Start(storage, brakedCuts);
        int failuresInARow = 0;
        for (int index = firstTrain; score.Cuts < cuts; index += stride)
        {
            shift.Begin(Traffic.Generate(Site, index), index);
            if (Faults && !warmUp && !shift.Rig.Plant.Train.IsEmpty)
            {
                InjectAtRandom(shift.Rig, index);
            }

            TrainResult train = shift.Finish(cancellation);
            foreach (TrueRetarder retarder in shift.Rig.Plant.Retarders)
            {
                brakedCuts[retarder.Index] = retarder.BrakedCuts;
            }

            Score trainScore = Score.Of(train);
            score.Add(trainScore);
            Progress?.Invoke(trainScore.Cuts);
            if (!warmUp)
            {
                Counted?.Invoke(train);
            }

            failuresInARow = train.Failure is null && trainScore.Cuts > 0 ? 0 : failuresInARow + 1;
            if (failuresInARow == MostFailuresInARow)
            {
                throw new StandstillException($"{MostFailuresInARow} trains in a row could not be humped. {train.Failure}");
            }

            if (train.Failure is not null)
            {
                // The yard is cleared and the controller restarted, so that one standstill does not spoil the next train.
                shift = Start(storage, brakedCuts);
            }
        }

        if (warmUp)
        {
            shift.Operator.Save();
        }

        return score;
    }

    private void InjectAtRandom(HumpRig rig, int trainIndex)
    {
        Draw draws = Site.TrainDraws(trainIndex);
        rig.Faults.Inject(FaultPlan.AtRandom(rig.Plant, draws));
        if (PairsOneIn > 0 && trainIndex % PairsOneIn == 0)
        {
            FaultPlan second = FaultPlan.AtRandom(rig.Plant, draws.For(DrawTopic.Fault));

            // A fault finds its cut by number, and both parts of a cut that the first has parted share theirs.
            if (second.Kind.Target != FaultTarget.Cut || rig.Plant.Train.Cuts.Count(cut => cut.Listed.Number == second.Number) == 1)
            {
                rig.Faults.Inject(second);
            }
        }
    }

    private Shift Start(MemoryStorage storage, long[] brakedCuts)
    {
        var plant = new YardPlant(Site, Weather) { Tracing = Tracing };
        foreach (TrueRetarder retarder in plant.Retarders)
        {
            retarder.BrakedCuts = brakedCuts[retarder.Index];
        }

        return Control.Start(plant, storage);
    }
}
