using System.CommandLine;
using System.Text.Json.Nodes;
using CsvHelper;
using YardController.Simulator.Wiring;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Commands;

public sealed class WiringCommand : IYardCommand
{
    private static readonly (string Name, Func<Terminal, JsonNode?> Value)[] Columns =
    [
        ("direction", terminal => terminal.Direction),
        ("chip", terminal => terminal.ChipName),
        ("terminal", terminal => terminal.Label),
        ("bit", terminal => terminal.Part is Part.InputChip or Part.OutputChip ? terminal.Bit : null),
        ("pin", terminal => terminal.Pin),
        ("number", terminal => terminal.Number),
        ("signal", terminal => terminal.Signal),
        ("when_low", terminal => terminal.WhenLow),
    ];

    private readonly CommonOptions common = new();
    private readonly Option<bool> csv = new("--csv") { Description = "Print the list as CSV, a row for each terminal." };

    public int HelpOrder => 48;

    public Command Build()
    {
        var command = new Command("wiring", "List every input and output of a yard with its pin, or its chip and bit.") { common.YardOption, csv, common.JsonOption };
        command.SetAction(Run);
        return command;
    }

    private static void WriteCsv(TextWriter output, WiringList list)
    {
        using var writer = CsvWriter.Create(output, new CsvWriterOptions(), leaveOpen: true);
        writer.WriteHeader(Columns.Select(column => column.Name).ToArray());
        foreach (Terminal terminal in list.Terminals)
        {
            writer.WriteRecord(Columns.Select(column => column.Value(terminal)?.ToString() ?? "").ToArray());
        }
    }

    private static void WriteSensors(TextWriter output, Evaluators type, int detectors)
    {
        static string Words(ContactKind kind) => kind switch
        {
            ContactKind.NormallyOpen => "normally open",
            ContactKind.NormallyClosed => "normally closed",
            _ => "not wired",
        };
        string minimum = type.MinPulseMs > 0 ? $", at least {type.MinPulseMs} ms long" : "";
        output.WriteLine($"Wheel sensors: {detectors}, each through a surge protector to one of {type.CountFor(detectors)} evaluators");
        output.WriteLine($"Evaluators: output {Words(type.Output)}, {type.DelayMs} ms late, stretched by {type.StretchMs} ms{minimum}; fault contact {Words(type.FaultContact)}");
    }

    /// <summary>Plain lines that never fold, so that the list can be searched and printed.</summary>
    private static void WriteText(TextWriter output, Yard yard, WiringList list)
    {
        int inputChips = list.Layout.InputChips;
        int outputChips = list.Layout.OutputChips;
        output.WriteLine($"Yard {yard.Name}: {inputChips} x 74HC165 (IN), {outputChips} x 74HC595 (OUT), 1 x 74HC259{(list.HasDigits ? ", 1 x MAX7219" : "")}");
        output.WriteLine($"The ring: GPIO{Hal.BoardPins.RingOut} > OUT{outputChips} ... OUT1 > IN{inputChips} ... IN1 > 74HC259 > GPIO{Hal.BoardPins.RingIn}");
        WriteSensors(output, yard.Evaluators ?? new(), yard.Detectors.Count);
        if (TrackNames.Legend(yard) is { } legend)
        {
            output.WriteLine(legend);
        }

        int width = list.Terminals.Max(terminal => terminal.Signal.Length);
        foreach (var part in list.Terminals.GroupBy(terminal => terminal.Part))
        {
            output.WriteLine();
            WriteRow("Chip", "Terminal", "Pin", "Way", "Signal", "When low");
            foreach (Terminal terminal in part)
            {
                WriteRow(terminal.ChipName, terminal.Label, $"{terminal.Pin}", terminal.IsInput ? "in" : "out", terminal.Signal, terminal.WhenLow);
            }
        }

        void WriteRow(string chip, string label, string pin, string way, string signal, string whenLow) =>
            output.WriteLine($"{chip,-9}{label,-9}{pin,3}  {way,-4}{signal.PadRight(width)}  {whenLow}".TrimEnd());
    }

    private void Run(ParseResult parsed)
    {
        if (parsed.GetValue(csv) && common.WantsJson(parsed))
        {
            throw new BadInputException("--csv and --json both fill standard output. Give one of them.");
        }

        Yard yard = common.LoadYard(parsed);
        var list = new WiringList(yard);
        if (common.WantsJson(parsed))
        {
            CommonOptions.WriteJson(parsed, new JsonObject
            {
                ["yard"] = yard.Name,
                ["input_chips"] = list.Layout.InputChips,
                ["output_chips"] = list.Layout.OutputChips,
                ["evaluators"] = (yard.Evaluators ?? new()).CountFor(yard.Detectors.Count),
                ["surge_protectors"] = yard.Detectors.Count,
                ["track_names"] = new JsonArray([.. yard.Tracks.Select(track => track.Name).OfType<string>().Select(name => JsonValue.Create(name))]),
                ["terminals"] = new JsonArray(
                    [.. list.Terminals.Select(terminal => new JsonObject(Columns.Select(column => KeyValuePair.Create(column.Name, column.Value(terminal)))))]),
            });
        }
        else if (parsed.GetValue(csv))
        {
            WriteCsv(parsed.InvocationConfiguration.Output, list);
        }
        else
        {
            WriteText(parsed.InvocationConfiguration.Output, yard, list);
        }
    }
}
