using YardController.Firmware.Control.Indicating;
using YardController.Firmware.Core;
using YardController.Firmware.Host.Telemetry;

namespace YardController.Firmware.Tests.Portable;

[TestClass]
public sealed class IndicatingTests
{
    [TestMethod]
    [DataRow(0, 0x000)]
    [DataRow(1, 0x001)]
    [DataRow(12, 0x105)]
    [DataRow(29, 0x382)]
    [DataRow(48, 0xF41)]
    public void TheTotzLeverTurnsRoundItsRing(int number, int lamps) => Assert.AreEqual(lamps, TotzMast.Lamps(number));

    [TestMethod]
    public void ASampleCarriesTheOutputsLowestByteFirst()
    {
        DeskBoard board = DeskBoard.WithYard();
        board.Hump.Gate.SetIndicator(board.Hump.Io.Indicators.TotzOutput, 0xFF, 0x82);
        Sampler sampler = board.Hump.Sampler;
        sampler.Restart();
        board.Controller.Budget.Left = 100 * CycleBudget.PerCycle;
        sampler.Step();

        // The time's record has 5 letters and each word's has 8. The mast's outputs begin the second word of outputs.
        Assert.AreEqual(32, board.Hump.Io.Indicators.TotzOutput);
        int at = 5 + (8 * (Record.FirstOutputWord + 1));
        byte[] expected = Expect.Ascii("W8220000");
        for (int i = 0; i < expected.Length; i++)
        {
            Assert.AreEqual(expected[i], sampler.Line.Letters[at + i]);
        }
    }
}
