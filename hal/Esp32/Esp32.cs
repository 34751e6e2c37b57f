using System;
using System.Device.Gpio;
using System.Device.Spi;
using nanoFramework.Hardware.Esp32;
using YardController.Hal;

namespace YardController.Board.Esp32;

/// <summary>The ESP32-S3's peripherals, opened on the board's pins.</summary>
public sealed class Esp32 : IProcessor
{
    private const int Bus = 1;

    /// <summary>Fields, because the runtime keeps an unsigned value unsigned until it is stored in one.</summary>
    private int freeBytes;
    private long nowUs;

    public Esp32()
    {
        Configuration.SetPinFunction(BoardPins.RingClock, DeviceFunction.SPI1_CLOCK);
        Configuration.SetPinFunction(BoardPins.RingOut, DeviceFunction.SPI1_MOSI);
        Configuration.SetPinFunction(BoardPins.RingIn, DeviceFunction.SPI1_MISO);
        Ring = OpenSpi(BoardPins.InputShift, PinValue.High);
        Digits = OpenSpi(BoardPins.DigitsSelect, PinValue.Low);
    }

    public GpioController Gpio { get; } = new();

    public SpiDevice Ring { get; }

    public SpiDevice Digits { get; }

    public PacedSerialLine Uart { get; } = new Uart();

    public IStorage Storage { get; } = new FileStorage("I:\\yard-");

    public IStorage Scratch { get; } = new FileStorage("I:\\selftest-");

    public int NowMs() => (int)Environment.TickCount64;

    public long NowUs()
    {
        nowUs = (long)HighResTimer.GetCurrent();
        return nowUs;
    }

    /// <summary>Compacting would take far longer, and the runtime does that by itself when an array finds no room.</summary>
    public int Collect()
    {
        freeBytes = (int)nanoFramework.Runtime.Native.GC.Run(compactHeap: false);
        return freeBytes;
    }

    /// <summary>The driver gives all devices on a bus the first one's clock and mode, so both ask for the same.</summary>
    private static SpiDevice OpenSpi(int selectPin, PinValue selected) => SpiDevice.Create(new SpiConnectionSettings(Bus, selectPin)
    {
        ClockFrequency = Board.Ring.ClockHz,
        Mode = SpiMode.Mode0,
        DataFlow = DataFlow.MsbFirst,
        DataBitLength = 8,
        ChipSelectLineActiveState = selected,
    });
}
