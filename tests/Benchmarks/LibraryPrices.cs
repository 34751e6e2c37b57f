using Mono.Cecil;

namespace YardController.Benchmarks;

/// <summary>
/// What a call into the nanoFramework libraries, or into the few ESP32-only lines, costs there. The desktop twins are
/// other code, so these are estimates from the libraries' sources. A span is 48 bytes, and is copied at each call.
/// </summary>
public static class LibraryPrices
{
    private static readonly Dictionary<string, (int Il, int Bytes)> ByCallee = new()
    {
        ["SpiDevice.TransferFullDuplex"] = (55, 6 * 48),
        ["GpioController.Read"] = (20, 2 * 24),
        ["GpioPin.Write"] = (25, 3 * 24),
        ["Max7219.set_Item"] = (45, 0),
        ["Max7219.Flush"] = (850, 8 * 7 * 48),
        ["IClock.NowMs"] = (3, 0),
        ["ISerialLine.Read"] = (10, 0),
        ["PacedSerialLine.NowUs"] = (6, 0),
        ["PacedSerialLine.Transmit"] = (8, 0),

        // Read once for each pin event, and so stands for the event's way through the event sink.
        ["PinValueChangedEventArgs.get_PinNumber"] = (125, 48),
    };

    public static bool TryFind(MethodReference callee, out (int Il, int Bytes) price) => ByCallee.TryGetValue($"{callee.DeclaringType.Name}.{callee.Name}", out price);
}
