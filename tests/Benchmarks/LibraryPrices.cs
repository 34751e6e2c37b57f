using Mono.Cecil;

namespace YardController.Benchmarks;

/// <summary>
/// What a call into the nanoFramework libraries, or into the few ESP32-only lines, costs there. The desktop twins are
/// other code, so the instructions are estimates from the libraries' sources. The bytes were measured on the runtime.
/// </summary>
public static class LibraryPrices
{
    /// <summary>A span of 48 bytes, and a copy at each of three calls.</summary>
    private const int SpanWriteBytes = 4 * 48;

    private static readonly Dictionary<string, (int Il, int Bytes)> ByCallee = new()
    {
        ["SpiDevice.TransferFullDuplex"] = (13, 0),
        ["GpioController.Read"] = (20, 2 * 24),
        ["GpioPin.Write"] = (25, 3 * 24),
        ["Max7219.set_Item"] = (45, 0),
        ["Max7219.Flush"] = (850, 8 * SpanWriteBytes),
        ["Max7219.Init"] = (1700, (13 * SpanWriteBytes) + (8 * 180)),
        ["IClock.NowMs"] = (3, 0),
        ["ISerialLine.Read"] = (10, 0),
        ["PacedSerialLine.NowUs"] = (6, 0),
        ["PacedSerialLine.Transmit"] = (8, 0),

        // Read once for each pin event, and so stands for the event's way through the event sink.
        ["PinValueChangedEventArgs.get_PinNumber"] = (125, 0),
    };

    public static bool TryFind(MethodReference callee, out (int Il, int Bytes) price) => ByCallee.TryGetValue($"{callee.DeclaringType.Name}.{callee.Name}", out price);
}
