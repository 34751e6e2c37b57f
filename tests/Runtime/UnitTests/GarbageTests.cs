using YardController.Board;

namespace YardController.Runtime.UnitTests;

/// <summary>What leaves garbage on the nanoFramework runtime. A desktop has nothing to say about that, so these run only there.</summary>
[TestClass]
public sealed class GarbageTests
{
    /// <summary>Enough to fill a host's heap of 10 MB several times over, if each left as little as one span.</summary>
    private const int Transfers = 600_000;

    [TestMethod]
    public void KeptSpansLeaveNoneWherePlainOnesFillTheHeap()
    {
        byte[] sent = new byte[4];
        byte[] received = new byte[3];
        object keptSent = KeptSpan.Keep(sent);
        object keptReceived = KeptSpan.Keep(received);
        Assert.IsFalse(Collects(() => Transfer(KeptSpan.Use(keptSent), KeptSpan.Use(keptReceived))));
        Assert.IsTrue(Collects(() => Transfer(sent, received)));

        received[2] = 7;
        Assert.AreEqual(sent.Length, KeptSpan.Use(keptSent).Length);
        Assert.AreEqual((byte)7, KeptSpan.Use(keptReceived)[2]);
    }

    private static bool Collects(Action work)
    {
        WeakReference witness = Unreachable();
        for (int transfer = 0; transfer < Transfers && witness.IsAlive; transfer++)
        {
            work();
        }

        return !witness.IsAlive;
    }

    private static WeakReference Unreachable() => new(new object());

    /// <summary>As the SPI library does, it hands its arguments on.</summary>
    private static void Transfer(SpanByte sent, SpanByte received) => Finish(sent, received);

    private static void Finish(SpanByte sent, SpanByte received)
    {
    }
}
