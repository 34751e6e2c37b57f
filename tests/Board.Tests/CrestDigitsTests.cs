using YardController.Board.Rig;
using YardController.Hal;
using YardController.Simulator.Plant;
using YardController.Simulator.Yards;

namespace YardController.Board.Tests;

[TestClass]
public sealed class CrestDigitsTests
{
    private const string Dark = "0000000000";
    private const int RenewCycles = CrestDigits.RenewEveryMs / YardPlant.StepMs;

    private static readonly byte[] Figure = [0x30, 0x6D, 0x79, 0x33, 0x5B];

    [TestMethod]
    public void AfterADipTheyAreDarkAndThenRightAndNeverWrong()
    {
        BareBoard bare = Showing(out List<string> seen);
        bare.Cabinet.Display.Dip();
        bare.Run(RenewCycles);

        Assert.AreEqual($"{Dark} {Convert.ToHexString(Figure)}", string.Join(' ', seen.Distinct()));
    }

    [TestMethod]
    public void RenewingASoundDisplayChangesNoDigitAndNoOtherOutput()
    {
        BareBoard bare = Showing(out List<string> seen);
        for (int cycle = 0; cycle < 3 * RenewCycles; cycle++)
        {
            bare.Run(1);
            CollectionAssert.AreEqual(bare.Frame, bare.Plant.Outputs.ToArray());
        }

        Assert.AreEqual(Convert.ToHexString(Figure), seen.Distinct().Single());
    }

    [TestMethod]
    public void TheRunnerRenewsThemThoughTheyDoNotChange()
    {
        var site = new Site(YardFile.Load("eight"), 1);
        var hump = new WiredHump(new YardPlant(site, Weather.Calm));
        hump.Shift.Begin(Traffic.Generate(site, 0), 0);
        while (Lit(hump.Cabinet.Display) == Dark)
        {
            Assert.IsTrue(hump.Shift.Step());
        }

        // The train has some way to go to the crest, so the figures stand.
        hump.Shift.Rig.Run(5);
        string before = Lit(hump.Cabinet.Display);
        hump.Cabinet.Display.Dip();
        Assert.AreEqual(Dark, Lit(hump.Cabinet.Display));
        hump.Shift.Rig.Run(1.3);
        Assert.AreEqual(before, Lit(hump.Cabinet.Display));
    }

    /// <param name="seen">What is lit after each word that the driver takes from now on.</param>
    private static BareBoard Showing(out List<string> seen)
    {
        BareBoard bare = BareBoard.Running();
        Figure.CopyTo(bare.Frame, bare.Plant.Map.Indicators.DigitsOutput / 8);
        bare.Set(IoMap.SignalClearOutput, true);
        bare.Run(2);
        List<string> lit = seen = [];
        bare.Cabinet.Display.Loaded += () => lit.Add(Lit(bare.Cabinet.Display));
        return bare;
    }

    private static string Lit(DigitDriver display) => Convert.ToHexString([.. Enumerable.Range(0, IndicatorMap.DigitCount).Select(digit => display[digit])]);
}
