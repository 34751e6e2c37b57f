namespace YardController.Hal;

public interface IOutputs
{
    /// <summary>
    /// Latches a whole frame: output n of the <see cref="IoMap"/> is bit n % 8 of byte n / 8. It is
    /// called once a cycle, changed or not, and so also feeds the watchdog. All low is the safe state.
    /// </summary>
    void Write(byte[] frame, bool changed);

    /// <summary>Cuts the field outputs off, as a bench run needs, until a frame is written again.</summary>
    void Disable();
}
