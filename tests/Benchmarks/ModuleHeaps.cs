using System.Text.Json.Nodes;
using YardController.Board.Rig;
using YardController.Simulator.Plant;

namespace YardController.Benchmarks;

/// <summary>Gives the <see cref="Meter"/>'s garbage, and the firmware's orders to collect it, to a <see cref="Collector"/> for each module.</summary>
public sealed class ModuleHeaps
{
    private readonly YardPlant plant;
    private readonly Collector large;
    private long takenBytes;

    /// <summary>Begins with clean heaps, on a board that has booted.</summary>
    public ModuleHeaps(WiredHump hump)
    {
        plant = hump.Shift.Rig.Plant;
        long ownBytes = new HeapWalk(hump.Runner, MeteredContext.BoardAssemblies).Bytes;
        Small = new Collector(Esp32Module.Small, ownBytes);
        large = new Collector(Esp32Module.Large, ownBytes);
        hump.Cabinet.Collector = Collect;
    }

    public Collector Small { get; }

    private static long MeteredBytes => Meter.Bytes + Meter.LibraryBytes;

    /// <summary>By the plant's truth: the train is pushed, or a cut moves that has not left its track retarder.</summary>
    private bool Rolling =>
        plant.Locomotive.SignalClear || plant.Rails.Bodies.Any(body => body.SpeedMPerS != 0 && body.FrontM > 0 && body.LastAxleM < body.Route.RetarderEndM);

    /// <summary>Between cycles the simulator calls some of the firmware's code too, which leaves nothing on a board.</summary>
    public void BeginCycle() => takenBytes = MeteredBytes;

    /// <summary>Takes what has been allocated since the cycle began.</summary>
    public void TakeGarbage()
    {
        long bytes = MeteredBytes - takenBytes;
        takenBytes += bytes;
        if (bytes > 0)
        {
            bool rolling = Rolling;
            Small.Allocate(bytes, rolling);
            large.Allocate(bytes, rolling);
        }
    }

    public void WriteTo(JsonObject json)
    {
        JsonObject modules = [];
        Small.WriteTo(modules);
        large.WriteTo(modules);
        json["collections_while_rolling"] = Math.Max(Small.WhileRolling, large.WhileRolling);
        json["modules"] = modules;
    }

    private int Collect()
    {
        TakeGarbage();
        Small.Collect(Rolling);
        large.Collect(Rolling);
        return Small.FreeBytes;
    }
}
