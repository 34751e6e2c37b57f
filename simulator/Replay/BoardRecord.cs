using YardController.Firmware.Host.Recording;
using YardController.Firmware.Host.Storage;

namespace YardController.Simulator.Replay;

/// <summary>One record of a recording, as <see cref="RecordKind"/> describes them.</summary>
/// <param name="Cycle">From 0.</param>
/// <param name="Details">Each edge and its age in turn, or the bytes that the console read. None if the file ends within them.</param>
public sealed record BoardRecord(int Kind, int Cycle, int Value, int[] Details)
{
    /// <summary>Up to the last record, or to the first damage. No firmware runs, so any version's records can be read.</summary>
    public static IEnumerable<BoardRecord> ReadAll(byte[] bytes)
    {
        var records = new Archive(bytes);
        for (int cycle = 0, kind = RecordKind.Mark; kind != RecordKind.End && !records.Failed;)
        {
            kind = records.Number(0, RecordKind.Mark, RecordKind.End);
            cycle += records.Number(0, 0, RecordKind.MarkEveryCycles);
            records.Number(0);
            int value = records.Number(0);
            if (records.Failed)
            {
                yield break;
            }

            bool hasDetails = kind is RecordKind.Edges or RecordKind.SerialRead;
            bool damaged = hasDetails && (value < 0 || value > bytes.Length - records.At);
            int[] details = hasDetails && !damaged ? ReadDetails(records, kind, value) : [];
            yield return new BoardRecord(kind, cycle, value, records.Failed ? [] : details);
            if (damaged)
            {
                yield break;
            }
        }
    }

    private static int[] ReadDetails(Archive records, int kind, int count)
    {
        if (kind == RecordKind.Edges)
        {
            return [.. Enumerable.Range(0, 2 * count).Select(_ => records.Number(0))];
        }

        byte[] read = new byte[count];
        records.Block(read);
        return [.. read.Select(letter => (int)letter)];
    }
}
