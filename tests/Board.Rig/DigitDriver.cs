namespace YardController.Board.Rig;

/// <summary>A MAX7219: when LOAD rises, the last 16 bits name a register and fill it. It powers up dark.</summary>
public sealed class DigitDriver
{
    private const int FirstDigit = 1;
    private const int DecodeMode = 9;
    private const int ScanLimit = 11;
    private const int Running = 12;

    private readonly byte[] registers = new byte[16];

    public event Action? Loaded;

    /// <summary>The lit segments.</summary>
    public byte this[int digit] =>
        registers[Running] == 1 && registers[DecodeMode] == 0 && digit <= registers[ScanLimit] ? registers[FirstDigit + digit] : default;

    public void Load(ReadOnlySpan<byte> sent)
    {
        registers[sent[^2] & 0xF] = sent[^1];
        Loaded?.Invoke();
    }

    /// <summary>Its supply fails for a moment. The set-up is lost, and the digits' memory may hold anything.</summary>
    public void Dip()
    {
        Array.Clear(registers);
        registers.AsSpan(FirstDigit..DecodeMode).Fill(0x55);
    }
}
