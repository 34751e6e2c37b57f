using YardController.Board.Rig;
using YardController.Simulator.Lists;
using YardController.Simulator.Plant;
using YardController.Simulator.Yards;

namespace YardController.Board.Tests;

[TestClass]
public sealed class RunnerTests
{
    [TestMethod]
    public void TheCrestsDigitsKeepUpWithTheDrumsOnABusyHump()
    {
        const int WagonsDigit = 4;
        var plant = new YardPlant(new Site(YardFile.Load("thirty-two"), 1), Weather.Calm);
        var hump = new WiredHump(plant);
        (byte Drum, int Digits) shown = default;
        double drumChangedS = 0;
        List<double> lagsS = [];
        hump.Shift.Rig.Stepped += () =>
        {
            byte drum = plant.Outputs[plant.Map.Indicators.DrumOutput / 8];
            int digits = Enumerable.Range(0, WagonsDigit).Aggregate(0, (all, digit) => (all << 8) | hump.Cabinet.Display[digit]);
            drumChangedS = drum != shown.Drum ? plant.TimeS : drumChangedS;
            if (digits != shown.Digits && plant.Locomotive.SignalClear)
            {
                lagsS.Add(plant.TimeS - drumChangedS);
            }

            shown = (drum, digits);
        };
        hump.Shift.Hump(new Train([.. Traffic.Generate(plant.Site, 0).Cuts.Take(8)]), 0);

        Assert.IsGreaterThanOrEqualTo(7, lagsS.Count);
        Assert.IsLessThan(1, lagsS.Max());
    }
}
