namespace YardController.Hal;

/// <summary>
/// Two slots of flash, 0 and 1. A power cut can tear a write at any byte, and a write stalls the
/// whole board, so the firmware checks what it reads and never writes while a cut rolls.
/// </summary>
public interface IStorage
{
    /// <returns>The slot's bytes, which are none if it was never written.</returns>
    byte[] Read(int slot);

    /// <returns>Whether the board took all the bytes.</returns>
    bool Write(int slot, byte[] bytes);
}
