using YardController.Hal;

namespace YardController.Board;

/// <summary>What the firmware has been told of each direct pin. The runtime drops events without a sign, and this finds out.</summary>
public sealed class PinLevels
{
    public const int PinCount = 49;

    public readonly StampedEdges Stream;

    /// <summary>The pin that last read otherwise than its edges said, and has had no edge since.</summary>
    public int Suspect = -1;

    /// <summary>One more than the pin's input number; 0 for a pin that has none.</summary>
    private readonly byte[] inputAfter = new byte[PinCount];
    private readonly bool[] reportedHigh = new bool[PinCount];

    /// <param name="pins">The pin of each input, from input 0 on.</param>
    public PinLevels(StampedEdges stream, byte[] pins)
    {
        Stream = stream;
        for (int input = 0; input < pins.Length; input++)
        {
            inputAfter[pins[input]] = (byte)(input + 1);
        }
    }

    public void Change(int pin, bool high, int timeMs)
    {
        int input = inputAfter[pin] - 1;
        if (input < 0)
        {
            return;
        }

        Suspect = pin == Suspect ? -1 : Suspect;
        if (high == reportedHigh[pin])
        {
            // The interrupt reports changes only, so the edge between these two is missing.
            Stream.Faults |= BoardFaults.EdgesLost;
        }
        else if (Stream.Add((input << 1) + (high ? 1 : 0), timeMs))
        {
            reportedHigh[pin] = high;
        }
    }

    /// <summary>Takes a reading of a pin. One disagreement may be an edge that is still on its way; a second is a lost one.</summary>
    public void Audit(int pin, bool high, int nowMs)
    {
        if (high == reportedHigh[pin])
        {
            Suspect = -1;
        }
        else if (Suspect == pin)
        {
            Stream.Faults |= BoardFaults.EdgesLost;
            Change(pin, high, nowMs);
        }
        else
        {
            Suspect = pin;
        }
    }
}
