namespace YardController.Hal;

/// <summary>The console's line. Neither call ever waits.</summary>
public interface ISerialLine
{
    /// <returns>The number of bytes taken, at most <paramref name="count"/>.</returns>
    int Read(byte[] buffer, int offset, int count);

    /// <returns>The number of bytes accepted, which is 0 while the line is backed up.</returns>
    int Write(byte[] buffer, int offset, int count);
}
