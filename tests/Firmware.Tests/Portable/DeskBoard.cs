using YardController.Firmware.Host.Terminal;
using YardController.Hal;

namespace YardController.Firmware.Tests.Portable;

/// <summary>A controller on a desk: no plant, inputs that a test sets, and a console.</summary>
public sealed class DeskBoard : IBoard, IClock, IInputs, IOutputs, ISerialLine
{
    private const int MostCyclesPerLine = 500;

    private readonly BytePipe typed = new();
    private readonly bool[] levels = new bool[128];
    private bool[] reported = new bool[IoMap.FirstDetectorInput];
    private byte[] frame = new byte[0];
    private string heard = "";
    private int nowMs;

    public DeskBoard()
    {
        levels[IoMap.EmergencyLoopInput] = true;
        Controller = new Controller(this);
        Run(10);
    }

    public Controller Controller { get; }

    public Hump Hump => Controller.Hump!;

    public IClock Clock => this;

    public IInputs Inputs => this;

    public IOutputs Outputs => this;

    public ISerialLine Serial => this;

    public IStorage Storage { get; } = new Host.Storage.MemoryStorage(new byte[0]);

    /// <summary>A master retarder, one set of points at 70 m lying left, and two tracks that fall by 0.6 per mille from 150 m.</summary>
    public static DeskBoard WithYard()
    {
        var board = new DeskBoard();
        board.Set(IoMap.MaintenanceKeyInput, true);
        string[] lines =
        [
            "yard begin 1 3 2 3 15", "yard name desk", "yard hump 12000 250 2200 100 250 1500 110000", "yard options 0 1",
            "yard forces 4000 9000 16000 25000", "yard pins", "yard grade 1 0 40000", "yard grade 2 30000 10000", "yard grade 3 150000 600",
            "yard points 1 0 70000 6300 20000 7000 6000 22000 600",
            "yard retarder 1 0 34000 58000 92 500 300", "yard retarder 2 1 150000 168000 92 500 300", "yard retarder 3 2 150000 168000 92 500 300",
            "yard track 1 1 2 600000 100000 130000 4000", "yard track 2 2 3 600000 100000 130000 4000",
            "yard detectors 1 0 -9000 3000 14000 24000 32000 45000 59000",
            "yard detectors 8 1 76500 149000 160000 176000", "yard detectors 12 2 76500 149000 160000 176000", "yard end",
        ];
        foreach (string line in lines)
        {
            Assert.AreEqual("ok", board.Ask(line));
        }

        board.Set(IoMap.MaintenanceKeyInput, false);
        board.Set(board.Hump.Io.PointsInput(0, 0), true);
        board.Ask("zone clear");
        board.Ask("clear");
        return board;
    }

    public void Set(int input, bool high)
    {
        levels[input] = high;
        Run(5);
    }

    public void Run(int cycles)
    {
        for (; cycles > 0; cycles--)
        {
            nowMs += 10;
            Controller.RunCycle();
        }
    }

    /// <returns>The line's <c>ok</c> or <c>error</c>.</returns>
    public string Ask(string line)
    {
        byte[] bytes = Expect.Ascii(line + "\r\n");
        typed.Write(bytes, 0, bytes.Length);
        for (int cycle = 0; cycle < MostCyclesPerLine; cycle++)
        {
            Run(1);
            for (int end; (end = heard.IndexOf('\n')) >= 0;)
            {
                string reply = heard.Substring(0, end).Trim();
                heard = heard.Substring(end + 1);
                if (reply.Split(' ')[0] is "ok" or "error")
                {
                    return reply;
                }
            }
        }

        return "(no answer)";
    }

    /// <summary>The bits of the last frame, from an output on.</summary>
    public int Output(int output, int mask) => (frame[output >> 3] >> (output & 7)) & mask;

    public void Wire(IoMap map) => reported = new bool[map.InputCount];

    public int NowMs() => nowMs;

    public int TakeFaults() => 0;

    public int ReadEdges(int[] edges, int[] timesMs)
    {
        int count = 0;
        for (int input = 0; input < reported.Length && count < edges.Length; input++)
        {
            if (reported[input] != levels[input])
            {
                reported[input] = levels[input];
                edges[count] = (2 * input) + (levels[input] ? 1 : 0);
                timesMs[count++] = nowMs;
            }
        }

        return count;
    }

    public void Write(byte[] frame, bool changed) => this.frame = (byte[])frame.Clone();

    public void Disable() => frame = new byte[frame.Length];

    public int Read(byte[] buffer, int offset, int count) => typed.Read(buffer, offset, count);

    public int Write(byte[] buffer, int offset, int count)
    {
        for (int i = 0; i < count; i++)
        {
            heard += ((char)buffer[offset + i]).ToString();
        }

        return count;
    }
}
