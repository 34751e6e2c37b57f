using System.Text;
using YardController.Firmware.Host.Recording;
using YardController.Firmware.Host.Storage;
using YardController.Hal;

namespace YardController.Simulator.Replay;

/// <summary>Something that a recorded board gave its firmware, in words.</summary>
/// <param name="TimeMs">On the board's clock.</param>
/// <param name="Kind">One of edge, console, faults, clock and storage.</param>
/// <param name="Input">An edge's number in the wiring list.</param>
public sealed record RecordedInput(int TimeMs, string Kind, string Text, int? Input = null, bool? High = null)
{
    private static readonly string[] Contacts = ["left contact", "right contact", "lock"];

    /// <param name="file">One with no <see cref="RecordingFile.Problem"/>.</param>
    public static IEnumerable<RecordedInput> AllIn(RecordingFile file)
    {
        var yard = Snapshot.Read(Envelope.ContentsOf(file.State))!.Yard;
        IoMap? map = yard.NumberTerminals();
        var typed = new StringBuilder();
        int clockOffsetMs = 0;
        foreach (BoardRecord record in BoardRecord.ReadAll(file.Records))
        {
            clockOffsetMs += record.Kind == RecordKind.Clock ? record.Value : 0;
            int nowMs = (record.Cycle * RecordKind.CycleMs) + clockOffsetMs;
            foreach (RecordedInput input in Decode(record, nowMs, map, typed))
            {
                // Another yard may number its inputs otherwise, and the starting state does not describe it.
                map = input.Kind == "console" && LoadsAYard(input.Text) ? null : map;
                yield return input;
            }
        }
    }

    public override string ToString() => Input is null ? $"{TimeMs} {Kind}: {Text}" : $"{TimeMs} {Kind} input={Input} level={(High == true ? 1 : 0)}: {Text}";

    private static bool LoadsAYard(string line) => line.ToLowerInvariant().Split(' ', StringSplitOptions.RemoveEmptyEntries) is ["yard" or "restore", "end", ..];

    private static IEnumerable<RecordedInput> Decode(BoardRecord record, int nowMs, IoMap? map, StringBuilder typed) => record.Kind switch
    {
        RecordKind.Edges => record.Details.Chunk(2).Select(edge => new RecordedInput(nowMs - edge[1], "edge", NameOf(edge[0] >> 1, map), edge[0] >> 1, (edge[0] & 1) != 0)),
        RecordKind.SerialRead => LinesEnded(record.Details, typed).Select(line => new RecordedInput(nowMs, "console", line)),
        RecordKind.Faults => [new(nowMs, "faults", FaultsIn(record.Value))],
        RecordKind.Clock when record.Cycle > 0 => [new(nowMs, "clock", $"{Math.Abs((long)record.Value)} ms {(record.Value > 0 ? "late" : "early")}")],
        RecordKind.StorageFailed => [new(nowMs, "storage", "a write failed")],
        _ => [],
    };

    /// <summary>Bytes that are not printable are spelled out, so that a recording cannot steer the reader's terminal.</summary>
    private static IEnumerable<string> LinesEnded(int[] bytes, StringBuilder typed)
    {
        foreach (int letter in bytes)
        {
            if (letter is not ('\r' or '\n'))
            {
                typed.Append(letter is >= ' ' and <= '~' ? $"{(char)letter}" : $"\\x{letter:x2}");
            }
            else if (typed.Length > 0)
            {
                yield return typed.ToString();
                typed.Clear();
            }
        }
    }

    private static string FaultsIn(int bits) => bits switch
    {
        BoardFaults.ChainBroken => "the I/O chain is broken",
        BoardFaults.EdgesLost => "edges were lost",
        _ => $"bits {bits}",
    };

    private static string NameOf(int input, IoMap? map) => input switch
    {
        IoMap.EmergencyLoopInput => "emergency stop loop",
        IoMap.MaintenanceKeyInput => "maintenance key",
        _ when map is null || input < 0 => "see the wiring list",
        _ when input < map.FirstPointsInput => $"detector {input - IoMap.FirstDetectorInput + 1}",
        _ when input < map.FirstIndicatorInput =>
            $"points {((input - map.FirstPointsInput) / IoMap.InputsPerPoints) + 1}, {Contacts[(input - map.FirstPointsInput) % IoMap.InputsPerPoints]}",
        _ when input >= map.FirstFaultInput && input < map.InputCount => $"evaluator {input - map.FirstFaultInput + 1}, fault contact",
        _ when map.WeighRailInput >= 0 && input >= map.WeighRailInput && input < map.InputCount =>
            $"weigh rail, worth {(IoMap.WeighStepKg << (input - map.WeighRailInput)) / 1000} t",
        _ => Tower.IndicatorNames.Inputs(map.Indicators).GetValueOrDefault(input, "see the wiring list"),
    };
}
