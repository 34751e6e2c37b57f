using YardController.Hal;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Wiring;

/// <summary>Every terminal of the board for one yard, in the order in which the chips stand.</summary>
public sealed class WiringList
{
    private const int ChipBits = 8;

    private static readonly (bool IsInput, int Pin, string Signal, string WhenLow)[] OwnLines =
    [
        (true, BoardPins.ConsoleReceive, "console, receive", "break"),
        (true, BoardPins.RingIn, "ring return, from QH of IN1", "ring broken"),
        (false, BoardPins.ConsoleTransmit, "console, transmit", "break"),
        (false, BoardPins.RingOut, "ring data, to SER of the last OUT and DIN of the MAX7219", "idle"),
        (false, BoardPins.RingClock, "ring clock, to every CLK and SRCLK", "idle"),
        (false, BoardPins.InputShift, "SH/LD of every IN", "loading"),
        (false, BoardPins.OutputLatch, "RCLK of every OUT", "outputs held"),
        (false, BoardPins.OutputEnable, "output enable, to the watchdog's gate", "all outputs off"),
        (false, BoardPins.Heartbeat, "heartbeat, to the watchdog", "all outputs off"),
        (false, BoardPins.DigitsSelect, "LOAD of the MAX7219", "digits held"),
    ];

    public WiringList(Yard yard)
    {
        IoMap map = yard.IoMap();
        var names = new SignalNames(yard);
        Layout = new RingLayout(map);
        HasDigits = map.Indicators.Has(IndicatorKinds.Digits);
        int[] inputPins = [BoardPins.EmergencyLoop, BoardPins.MaintenanceKey, .. map.DirectPins.Select(pin => (int)pin)];
        Terminals =
        [
            .. OwnLines.Select(line => new Terminal(line.IsInput, Part.Processor, 1, line.Pin, null, line.Signal, line.WhenLow))
                .Concat(inputPins.Select((pin, number) => new Terminal(true, Part.Processor, 1, pin, number, names.Inputs[number].Signal, names.Inputs[number].WhenLow)))
                .OrderBy(terminal => terminal.Bit),
            .. OnChips(Part.InputChip, Layout.InputChips, Layout.FirstInput, names.Inputs, "spare: tie to ground"),
            .. OnChips(Part.OutputChip, Layout.OutputChips, 0, names.Outputs, "spare: leave open"),
            .. Enumerable.Range(0, HasDigits ? IndicatorMap.DigitCount : 0).Select(digit => Digit(digit, map.Indicators.DigitsOutput + (digit * ChipBits), names)),
        ];
    }

    public RingLayout Layout { get; }

    public bool HasDigits { get; }

    public IReadOnlyList<Terminal> Terminals { get; }

    private static IEnumerable<Terminal> OnChips(Part part, int chips, int firstNumber, Dictionary<int, (string Signal, string WhenLow)> names, string spare)
    {
        for (int place = 0; place < chips * ChipBits; place++)
        {
            var terminal = new Terminal(part == Part.InputChip, part, (place / ChipBits) + 1, place % ChipBits, null, spare, "");
            int number = firstNumber + place;
            yield return names.TryGetValue(number, out var name) ? terminal with { Number = number, Signal = name.Signal, WhenLow = name.WhenLow } : terminal;
        }
    }

    /// <summary>All digits share the segment lines, so a digit has one wire of its own: its cathode.</summary>
    private static Terminal Digit(int digit, int firstOutput, SignalNames names)
    {
        string segment = names.Outputs[firstOutput].Signal;
        return new Terminal(false, Part.DigitDriver, 1, digit, firstOutput, $"{segment[..segment.LastIndexOf(',')]}, cathode", "dark");
    }
}
