using System.Device.Gpio;
using System.Device.Spi;
using YardController.Hal;

namespace YardController.Board;

/// <summary>What differs between an ESP32-S3 and a desktop that stands in for one. Its clock steps by 10 ms.</summary>
public interface IProcessor : IClock, IHeap
{
    GpioController Gpio { get; }

    /// <summary>Mode 0, highest bit first, with <see cref="BoardPins.InputShift"/> high during a transfer.</summary>
    SpiDevice Ring { get; }

    /// <summary>On the same bus, with <see cref="BoardPins.DigitsSelect"/> low during a transfer.</summary>
    SpiDevice Digits { get; }

    PacedSerialLine Uart { get; }

    IStorage Storage { get; }

    /// <inheritdoc cref="ISelfTest.Scratch"/>
    IStorage Scratch { get; }

    /// <inheritdoc cref="ISelfTest.NowUs"/>
    long NowUs();
}
