using YardController.Simulator.Link;
using YardController.Simulator.Lists;
using YardController.Simulator.Plant;
using YardController.Simulator.Studies;

namespace YardController.Simulator.Rig;

/// <summary>A rig and its operator, who hump one train after another. A train always comes to an end, if only by giving up.</summary>
public sealed class Shift(HumpRig rig, IOperator tower)
{
    private const int StepsPerLook = 10;

    /// <summary>Long enough for a retarder to open under a standing cut, and for a gust to start one.</summary>
    private const double RestS = 3;
    private const double StandstillLimitS = 180;

    /// <summary>The longest cut at the slowest push takes a tenth of this.</summary>
    private const double CutLimitS = 3600;

    /// <summary>A cut whose resistance all but equals the grade can creep for a very long time.</summary>
    private const double RollOutLimitS = 4 * 3600;

    /// <summary>A cut that rolls back to the head of the train again and again is no progress.</summary>
    private readonly HashSet<TrueCut?> heads = [];
    private double headSinceS;
    private int trainIndex;

    public HumpRig Rig => rig;

    public IOperator Operator => tower;

    /// <summary>The firmware on the simulated board, or whatever <paramref name="boot"/> starts there, worked by console lines.</summary>
    /// <param name="storage">An empty one is given the yard first, as a board is before it goes into service.</param>
    public static Shift WithFirmware(YardPlant plant, MemoryStorage? storage = null, Func<Hal.IBoard, Action>? boot = null)
    {
        storage ??= new MemoryStorage();
        if (storage.IsEmpty)
        {
            StoredYard.Of(plant.Yard).Storage.CopyTo(storage);
        }

        var rig = new HumpRig(plant, boot, storage);
        return new Shift(rig, new ConsoleOperator(rig));
    }

    /// <param name="index">With the seed, it fixes every draw for this train.</param>
    public TrainResult Hump(Train train, int index)
    {
        Begin(train, index);
        return Finish();
    }

    /// <summary>Repairs the last train's faults, and places the next. Inject its faults after this.</summary>
    public void Begin(Train train, int index)
    {
        rig.Faults.Reset();
        rig.Plant.PlaceTrain(train, index);
        tower.Begin(train);
        trainIndex = index;
        heads.Clear();
        headSinceS = rig.Plant.TimeS;
    }

    /// <summary>Steps until the train that has begun is over.</summary>
    public TrainResult Finish(CancellationToken cancellation = default)
    {
        while (Step())
        {
            cancellation.ThrowIfCancellationRequested();
        }

        return Result();
    }

    /// <summary>One step of the rig.</summary>
    /// <returns>Whether the train needs more.</returns>
    public bool Step()
    {
        rig.Step();
        YardPlant plant = rig.Plant;
        if (plant.StepCount % StepsPerLook != 0)
        {
            return true;
        }

        tower.Attend();
        if (heads.Add(plant.Train.Head))
        {
            headSinceS = plant.TimeS;
        }

        double waitedS = plant.TimeS - headSinceS;
        bool done = plant.Train.IsEmpty && plant.StillS >= RestS && tower.Finished;
        return !done && Math.Min(plant.StillS, waitedS) < StandstillLimitS && waitedS < (plant.Train.IsEmpty ? RollOutLimitS : CutLimitS);
    }

    /// <summary>The train as it stands now.</summary>
    public TrainResult Result()
    {
        string? failure = rig.Plant.Train.Head is { } stuck ? $"The hump stayed at stop before cut {stuck.Listed.Number}. {tower.Obstacle}" : null;
        return TrainResult.Of(rig.Plant, trainIndex, tower.Opinion) with { Failure = failure, Faults = [.. rig.Faults.All] };
    }
}
