using YardController.Hal;

namespace YardController.Simulator.Rig;

/// <summary>
/// The console's line at 115200 baud, with the board's finite buffers. The firmware holds the
/// <see cref="ISerialLine"/> end, and a host holds the other.
/// </summary>
public sealed class SimulatedSerialLine : ISerialLine
{
    public const int ReceiveBufferBytes = 4096;
    public const int TransmitBufferBytes = 512;

    /// <summary>Ten bits a byte make 115.2 bytes a step, so five steps carry a whole number.</summary>
    private const int BytesPerFiveSteps = 576;

    private readonly Queue<byte> fromHost = new();
    private readonly Queue<byte> received = new();
    private readonly Queue<byte> transmitting = new();
    private int busySteps;

    /// <summary>Each byte as it reaches the host.</summary>
    public event Action<byte>? HostReceived;

    /// <summary>The host has stopped reading, and flow control backs the line up.</summary>
    public bool HostStalled { get; set; }

    /// <summary>Bytes that came while the board's buffer was full.</summary>
    public long LostBytes { get; private set; }

    /// <summary>Nothing is on its way in either direction.</summary>
    public bool Quiet => fromHost.Count == 0 && transmitting.Count == 0;

    public void HostSend(ReadOnlySpan<byte> bytes)
    {
        foreach (byte value in bytes)
        {
            fromHost.Enqueue(value);
        }
    }

    public int Read(byte[] buffer, int offset, int count)
    {
        int taken = Math.Min(count, received.Count);
        for (int i = 0; i < taken; i++)
        {
            buffer[offset + i] = received.Dequeue();
        }

        return taken;
    }

    public int Write(byte[] buffer, int offset, int count)
    {
        int accepted = Math.Min(count, TransmitBufferBytes - transmitting.Count);
        for (int i = 0; i < accepted; i++)
        {
            transmitting.Enqueue(buffer[offset + i]);
        }

        return accepted;
    }

    /// <summary>Carries one step's bytes each way.</summary>
    public void Step()
    {
        if (Quiet)
        {
            return;
        }

        busySteps = (busySteps + 1) % 5;
        int bytes = (BytesPerFiveSteps + busySteps) / 5;
        for (int i = 0; i < bytes && fromHost.TryDequeue(out byte value); i++)
        {
            if (received.Count < ReceiveBufferBytes)
            {
                received.Enqueue(value);
            }
            else
            {
                LostBytes++;
            }
        }

        for (int i = 0; i < bytes && !HostStalled && transmitting.TryDequeue(out byte value); i++)
        {
            HostReceived?.Invoke(value);
        }
    }

    /// <summary>The board's buffers do not survive a restart.</summary>
    internal void PowerCycle()
    {
        received.Clear();
        transmitting.Clear();
    }
}
