using YardController.Benchmarks;
using YardController.Board.Rig;
using YardController.Simulator.Lists;
using YardController.Simulator.Plant;
using YardController.Simulator.Rig;
using YardController.Simulator.Yards;

namespace YardController.Board.Tests;

[TestClass]
public sealed class CollectorTests
{
    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void TheFirmwareCollectsBeforeAndAfterATrainAndNeverUnderIt(bool recording)
    {
        var plant = new YardPlant(new Site(YardFile.Load("eight"), 1), Weather.Calm);
        var hump = new WiredHump(plant);
        HumpRig rig = hump.Shift.Rig;
        if (recording)
        {
            rig.Terminal.Send("record start");
            rig.Run(1);
        }

        List<int> cutsPastCrest = [];
        hump.Cabinet.Collector = () =>
        {
            Assert.IsFalse(plant.Locomotive.SignalClear);
            Assert.IsFalse(plant.Rails.Bodies.Any(body => body.FrontM > 0 && body.LastAxleM < body.Route.RetarderEndM));
            cutsPastCrest.Add(plant.Train.Cuts.Count(cut => cut.FrontM > 0));

            // The pause makes the next cycle late.
            rig.CyclesToMiss = 3;
            return int.MaxValue;
        };
        rig.Run(15);
        Assert.IsNull(hump.Shift.Hump(new Train([.. Traffic.Generate(plant.Site, 0).Cuts.Take(3)]), 0).Failure);

        Assert.IsNull(hump.Runner.Supervisor.Controller.Watch.LastException);
        Assert.AreSequenceEqual([0, 3], cutsPastCrest.Distinct());
        Assert.AreEqual(0, hump.Runner.Supervisor.Controller.Overruns);
    }

    [TestMethod]
    public void TheModelCollectsAFullHeapByItselfAndAnEmptyOneQuickly()
    {
        var collector = new Collector(Esp32Module.Large, ownBytes: 200_000);
        collector.Allocate(collector.FreeBytes, rolling: true);
        Assert.AreEqual(0, collector.WhileRolling);

        collector.Allocate(1, rolling: true);
        Assert.AreEqual((1, 200_000), (collector.WhileRolling, collector.PausedUs));

        collector.Collect(rolling: false);
        Assert.AreEqual((1, 214_000), (collector.WhileRolling, collector.PausedUs));
    }
}
