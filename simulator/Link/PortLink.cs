using System.Diagnostics;
using System.IO.Ports;
using System.Text;

namespace YardController.Simulator.Link;

/// <summary>The line to a board on a serial port.</summary>
public sealed class PortLink : ILink
{
    private const int Baud = 115_200;
    private const int WriteTimeoutMs = 3000;
    private const int LongestWaitMs = 500;

    /// <summary>Far longer than any line of the firmware's, so only another device's chatter is cut.</summary>
    private const int MaxLineLength = 1024;

    private readonly SerialPort port;
    private readonly byte[] buffer = new byte[4096];
    private readonly StringBuilder partial = new();
    private readonly Queue<string> lines = new();

    /// <summary>
    /// The one read that is under way. It outlasts any wait for it, because on Linux a read that times out may already
    /// have taken bytes from the driver, and those are lost.
    /// </summary>
    private Task<int>? pending;

    /// <exception cref="BadInputException">The port cannot be opened.</exception>
    public PortLink(string name)
    {
        Name = $"The board on {name}";
        port = new SerialPort { BaudRate = Baud, WriteTimeout = WriteTimeoutMs };
        try
        {
            port.PortName = name;
            port.Open();
        }
        catch (Exception error) when (IsPortFailure(error) || error is ArgumentException)
        {
            port.Dispose();
            string[] known = SerialPort.GetPortNames();
            throw new BadInputException(
                $"--port {name}: the port cannot be opened. {(error.InnerException ?? error).Message.TrimEnd('.')}. Check its name, your right "
                + $"to use it, and that no other program has it. Ports found: {(known.Length > 0 ? string.Join(", ", known) : "none")}.");
        }

        RaiseDtr();
    }

    public string Name { get; }

    public void Send(string line)
    {
        byte[] bytes = Encoding.Latin1.GetBytes(line + "\n");
        try
        {
            CheckPlugged();
            port.Write(bytes, 0, bytes.Length);
        }
        catch (Exception error) when (IsPortFailure(error) || error is TimeoutException)
        {
            throw Lost(error.Message);
        }
    }

    public string? Receive(TimeSpan patience)
    {
        var waited = Stopwatch.StartNew();
        try
        {
            while (lines.Count == 0 && waited.Elapsed < patience)
            {
                ReadSome((int)Math.Clamp((patience - waited.Elapsed).TotalMilliseconds, 1, LongestWaitMs));
            }
        }
        catch (Exception error) when (IsPortFailure(error))
        {
            throw Lost(error.Message);
        }

        return lines.TryDequeue(out string? line) ? line : null;
    }

    public void Dispose()
    {
        try
        {
            // Closing the port itself first flushes it, and that never returns for one that was unplugged in mid-write.
            port.BaseStream.Dispose();
            port.Dispose();
        }
        catch (Exception error) when (IsPortFailure(error))
        {
            // The loss of the port has been reported already.
        }
    }

    private static bool IsPortFailure(Exception error) =>
        error is IOException or UnauthorizedAccessException or InvalidOperationException or OperationCanceledException;

    /// <summary>Reads and writes on an unplugged port may merely time out, while this fails at once.</summary>
    private void CheckPlugged() => _ = port.BytesToRead;

    /// <summary>Some USB adapters pass nothing on until DTR is up, and some isolators take their power from it.</summary>
    private void RaiseDtr()
    {
        try
        {
            port.DtrEnable = true;
        }
        catch (Exception error) when (IsPortFailure(error))
        {
            // A pseudo-terminal has no such line, and works without it. Asking before the port is open would fail the opening.
        }
    }

    private void ReadSome(int waitMs)
    {
        Task<int> read = pending ??= port.BaseStream.ReadAsync(buffer, 0, buffer.Length);
        if (Task.WaitAny([read], waitMs) < 0)
        {
            CheckPlugged();
            return;
        }

        pending = null;
        Take(read.GetAwaiter().GetResult());
    }

    private void Take(int count)
    {
        if (count == 0)
        {
            throw Lost("The port was closed");
        }

        foreach (byte value in buffer.AsSpan(0, count))
        {
            if (value == '\n')
            {
                lines.Enqueue(partial.ToString());
                partial.Clear();
            }
            else if (value != '\r' && partial.Length < MaxLineLength)
            {
                // Noise must not reach the user's terminal as control codes.
                partial.Append(value is >= (byte)' ' and <= (byte)'~' ? (char)value : '?');
            }
        }
    }

    private LinkException Lost(string cause) => new($"{Name} is gone: {cause.TrimEnd('.')}. Check the cable, and start again.");
}
