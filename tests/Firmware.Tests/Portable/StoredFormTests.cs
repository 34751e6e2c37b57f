using YardController.Firmware.Host.Storage;

namespace YardController.Firmware.Tests.Portable;

[TestClass]
public sealed class StoredFormTests
{
    /// <summary>The check values that every CRC-32 gives: CBF43926, 414FA339 and E8B7BE43.</summary>
    [TestMethod]
    [DataRow("123456789", -873187034)]
    [DataRow("The quick brown fox jumps over the lazy dog", 1095738169)]
    [DataRow("a", -390611389)]
    public void TheCrcIsTheUsualOne(string text, int crc) => Assert.AreEqual(crc, Crc32.Of(Expect.Ascii("--" + text), 2, text.Length));

    [TestMethod]
    public void EveryFlippedBitSpoilsAnEnvelope()
    {
        byte[] bytes = Envelope.Seal([1, 200, 3], 7);
        Assert.IsTrue(Envelope.IsWhole(bytes));
        for (int bit = 0; bit < 8 * bytes.Length; bit++)
        {
            bytes[bit / 8] ^= (byte)(1 << (bit % 8));
            Assert.IsFalse(Envelope.IsWhole(bytes));
            bytes[bit / 8] ^= (byte)(1 << (bit % 8));
        }
    }

    [TestMethod]
    public void NumbersOfEverySizeAndSignComeBack()
    {
        int[] numbers = [0, 1, -1, 63, -64, 64, 300_000, -300_000, int.MaxValue, int.MinValue];
        var writer = new Archive(0);
        writer.Numbers(numbers);
        var reader = new Archive(writer.Written());
        foreach (int number in numbers)
        {
            Assert.AreEqual(number, reader.Number(0));
        }

        Assert.IsFalse(reader.Failed);
        reader.Number(0);
        Assert.IsTrue(reader.Failed);
    }
}
