using System.IO.Ports;
using nanoFramework.Hardware.Esp32;
using YardController.Hal;

namespace YardController.Board.Esp32;

/// <summary>COM2, since COM1 belongs to the debugger.</summary>
public sealed class Uart : PacedSerialLine
{
    /// <summary>A third of a second of the line. The driver empties its buffer without a word when it overflows.</summary>
    private const int ReceiveBytes = 4096;

    private readonly SerialPort port;

    /// <summary>A field, because the runtime keeps an unsigned value unsigned until it is stored in one.</summary>
    private long nowUs;

    public Uart()
    {
        Configuration.SetPinFunction(BoardPins.ConsoleTransmit, DeviceFunction.COM2_TX);
        Configuration.SetPinFunction(BoardPins.ConsoleReceive, DeviceFunction.COM2_RX);
        port = new SerialPort("COM2", Baud) { ReadBufferSize = ReceiveBytes };
        port.Open();
    }

    /// <summary>The library's read waits for the full count, so it is asked only for what has come.</summary>
    public override int Read(byte[] buffer, int offset, int count)
    {
        int waiting = port.BytesToRead;
        return waiting == 0 || count == 0 ? 0 : port.Read(buffer, offset, waiting < count ? waiting : count);
    }

    protected override long NowUs()
    {
        nowUs = (long)HighResTimer.GetCurrent();
        return nowUs;
    }

    protected override int Transmit(byte[] buffer, int offset, int count)
    {
        port.Write(buffer, offset, count);
        return count;
    }
}
