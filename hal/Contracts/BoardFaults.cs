namespace YardController.Hal;

/// <summary>What a board can notice about itself. Bits, because <c>Enum.HasFlag</c> is wrong on the runtime.</summary>
public static class BoardFaults
{
    public const int ChainBroken = 1;
    public const int EdgesLost = 2;
}
