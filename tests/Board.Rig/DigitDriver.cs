namespace YardController.Board.Rig;

/// <summary>A MAX7219: when LOAD rises, the last 16 bits name a register and fill it. It powers up dark.</summary>
public sealed class DigitDriver
{
    private const int FirstDigit = 1;
    private const int DecodeMode = 9;
    private const int ScanLimit = 11;
    private const int Running = 12;

    private readonly byte[] registers = new byte[16];

    /// <summary>The lit segments.</summary>
    public byte this[int digit] =>
        registers[Running] == 1 && registers[DecodeMode] == 0 && digit <= registers[ScanLimit] ? registers[FirstDigit + digit] : default;

    public void Load(ReadOnlySpan<bool> bits)
    {
        int word = 0;
        foreach (bool bit in bits[^16..])
        {
            word = (word << 1) | (bit ? 1 : 0);
        }

        registers[(word >> 8) & 0xF] = (byte)word;
    }
}
