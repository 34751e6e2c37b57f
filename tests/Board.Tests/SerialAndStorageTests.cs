using CsCheck;
using YardController.Board.Rig;
using YardController.Firmware.Host.Terminal;

namespace YardController.Board.Tests;

[TestClass]
public sealed class SerialAndStorageTests
{
    [TestMethod]
    public void WritesNeverOverfillTheFifo() => Gen.Select(Gen.Int[0, 15_000], Gen.Int[1, 300]).Array[1, 60].Sample(
        writes =>
        {
            long nowUs = 0;
            var line = new SimulatedUart(new BytePipe(), () => nowUs);
            double inFifo = 0;
            foreach (var (pauseUs, count) in writes)
            {
                nowUs += pauseUs;
                inFifo = Math.Max(0, inFifo - (pauseUs * 1e-6 * PacedSerialLine.Baud / 10)) + line.Write(new byte[count], 0, count);
                Assert.IsLessThanOrEqualTo(PacedSerialLine.FifoBytes, inFifo);
            }
        },
        seed: "0000000000a1",
        iter: 200);

    [TestMethod]
    public void ABusyLineCarriesItsFullRate()
    {
        long nowUs = 0;
        var uart = new BytePipe();
        var line = new SimulatedUart(uart, () => nowUs);
        for (; nowUs < 1_000_000; nowUs += 10_000)
        {
            line.Write(new byte[240], 0, 240);
        }

        Assert.AreEqual(11_520, uart.Count, 100);
    }

    [TestMethod]
    public void SlotsAreKeptApartAndAMissingFolderIsAFailedWrite()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        var storage = new FileStorage(folder.FullName + Path.DirectorySeparatorChar);
        Assert.IsTrue(storage.Write(1, [1, 2, 3]));
        Assert.IsTrue(storage.Write(1, [4, 5]));
        Assert.IsEmpty(storage.Read(0));
        CollectionAssert.AreEqual(new byte[] { 4, 5 }, storage.Read(1));

        folder.Delete(recursive: true);
        Assert.IsFalse(storage.Write(0, [1]));
        Assert.IsEmpty(storage.Read(1));
    }
}
