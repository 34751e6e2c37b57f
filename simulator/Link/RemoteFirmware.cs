using System.Text;
using YardController.Hal;

namespace YardController.Simulator.Link;

/// <summary>Takes the firmware's place on a simulated board, and has each cycle run by a controller at the other end of a bench link.</summary>
public sealed class RemoteFirmware
{
    /// <summary>As many as the firmware takes in a cycle, so that a burst waits here and not in the bench's small queue. They fit one line.</summary>
    private const int EdgesPerStep = Firmware.InputReader.EdgesPerCycle;

    private readonly ConsoleClient bench;
    private readonly IBoard board;
    private readonly IoMap map;
    private readonly byte[] frame;
    private readonly int[] edges = new int[EdgesPerStep];
    private readonly int[] timesMs = new int[EdgesPerStep];
    private readonly byte[] typed = new byte[256];
    private readonly StringBuilder partial = new();
    private readonly List<byte> said = [];

    /// <param name="bench">Speaks the bench protocol, for a controller that has the yard of <paramref name="map"/>.</param>
    public RemoteFirmware(ConsoleClient bench, IBoard board, IoMap map)
    {
        this.bench = bench;
        this.board = board;
        this.map = map;
        frame = new byte[map.FrameBytes];
        bench.Require("map");
        board.Wire(map);
    }

    public void RunCycle()
    {
        SendTyped();
        if (board.Inputs.TakeFaults() is > 0 and int faults)
        {
            bench.Require($"faults {faults}");
        }

        string taken = string.Concat(Enumerable.Range(0, board.Inputs.ReadEdges(edges, timesMs)).Select(i => $" {edges[i] / 2}/{edges[i] % 2}/{timesMs[i]}"));
        var reply = bench.Require($"step {board.Clock.NowMs()}{taken}");
        foreach (var line in reply)
        {
            Take(line);
        }

        board.Outputs.Write(frame, reply.Count > 0);
        said.RemoveRange(0, board.Serial.Write([.. said], 0, said.Count));
    }

    private void SendTyped()
    {
        foreach (byte value in typed.AsSpan(0, board.Serial.Read(typed, 0, typed.Length)))
        {
            if (value == '\n')
            {
                bench.Require($"send {partial}");
                partial.Clear();
            }
            else
            {
                partial.Append((char)value);
            }
        }
    }

    private void Take(ConsoleLine line)
    {
        switch (line.Raw.Split(' ', 3))
        {
            case ["say", ..]:
                said.AddRange(Encoding.ASCII.GetBytes(line.Raw["say".Length..].TrimStart() + "\r\n"));
                break;
            case ["wire", ..]:
                Array.Clear(frame);
                board.Wire(map);
                break;
            case ["out", string first, string hex] when int.TryParse(first, out int at) && at >= 0 && at < frame.Length
                && Convert.FromHexString(hex, frame.AsSpan(at), out _, out _) == System.Buffers.OperationStatus.Done:
                break;
            default:
                throw new LinkException($"{bench.Link.Name} sent '{line}', which is not of the bench protocol. Check the cable, and start again.");
        }
    }
}
