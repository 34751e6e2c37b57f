using YardController.Hal;

namespace YardController.Board.Tests.Portable;

[TestClass]
public sealed class RingPatternTests
{
    [TestMethod]
    public void ThePatternIsFoundAtEveryBitBehindInputsThatAreHigh()
    {
        byte[] pattern = BitConverter.GetBytes(RingPattern.Value);
        for (int start = 0; start < 90; start++)
        {
            byte[] received = new byte[16];
            for (int bit = 0; bit < start + 32; bit++)
            {
                bool high = bit < start || (pattern[(bit - start) / 8] & (0x80 >> ((bit - start) % 8))) != 0;
                received[bit / 8] |= (byte)(high ? 0x80 >> (bit % 8) : 0);
            }

            Assert.AreEqual(start, RingPattern.Find(received));
        }
    }

    [TestMethod]
    public void WhatComesInItsPlaceIsNamed()
    {
        Assert.AreEqual(RingReturn.AlwaysLow, RingPattern.Find(new byte[8]));
        Assert.AreEqual(RingReturn.EndsHigh, RingPattern.Find([0, 3, 255, 255, 255, 255, 255, 255]));
        Assert.AreEqual(RingReturn.NoPattern, RingPattern.Find([1, 0, 0, 0, 0, 0, 0, 0]));
        Assert.AreEqual(RingReturn.NoPattern, RingPattern.Find([0, 0xB4, 0x1E, 0xC6, 0x2D, 0, 0, 0]));
    }
}
