using YardController.Hal;

namespace YardController.Simulator.Tests.Safety;

/// <summary>
/// Stands between the firmware and its board for one boot, and holds every frame to the gate's rules. It knows only what
/// crosses the wires and what the tower has typed, and reads nothing of the firmware.
/// </summary>
internal sealed class FrameChecker(IBoard board, Action<string> breach) : IBoard, IInputs, IOutputs
{
    private const int MostPushCmPerS = 220;

    private IoMap? map;
    private bool[] high = new bool[IoMap.FirstDetectorInput];

    // A command decides after one frame and shows in the next, so it may act on the inputs of the frame before.
    private bool[] highBefore = new bool[IoMap.FirstDetectorInput];
    private byte[] before = [];
    private bool[] contactLost = [];
    private bool releaseAsked;
    private bool zoneDeclared;
    private bool takingOver;

    public IClock Clock => board.Clock;

    public IInputs Inputs => this;

    public IOutputs Outputs => this;

    public ISerialLine Serial => board.Serial;

    public IStorage Storage => board.Storage;

    /// <summary>Why the tower's book forbids a clear signal; null if it does not.</summary>
    public Func<string?> Objection { get; init; } = () => null;

    public Action? StartedAfresh { get; init; }

    public Action? Cleared { get; init; }

    public void TakeLine(string line)
    {
        releaseAsked |= line == "release";
        zoneDeclared |= line == "zone clear";
        takingOver = line == "record start" || (takingOver && line != "yard end");
    }

    public void Wire(IoMap map)
    {
        this.map = map;
        (high, highBefore, before, contactLost) = (new bool[map.InputCount], new bool[map.InputCount], new byte[map.FrameBytes], new bool[map.Points]);
        board.Wire(map);

        // A controller that takes over for a recording keeps all that the tower has said.
        if (!takingOver)
        {
            releaseAsked = zoneDeclared = false;
            StartedAfresh?.Invoke();
        }
    }

    public int ReadEdges(int[] edges, int[] timesMs)
    {
        int count = board.Inputs.ReadEdges(edges, timesMs);
        foreach (int edge in edges.Take(count))
        {
            high[edge >> 1] = (edge & 1) != 0;
        }

        return count;
    }

    public int TakeFaults() => board.Inputs.TakeFaults();

    public void Disable() => board.Outputs.Disable();

    public void Write(byte[] frame, bool changed)
    {
        if (map is null)
        {
            Require(frame.All(bits => bits == 0), "an output is high without a yard");
        }
        else
        {
            Require(changed || frame.AsSpan().SequenceEqual(before), "a change of the frame was not flagged");
            CheckSignal(frame);
            for (int points = 0; points < map.Points; points++)
            {
                CheckPoints(frame, points);
            }

            frame.CopyTo(before, 0);
            high.CopyTo(highBefore, 0);
        }

        board.Outputs.Write(frame, changed);
    }

    private static int Bits(byte[] frame, int output, int mask) => (frame[output / 8] >> (output % 8)) & mask;

    private void CheckSignal(byte[] frame)
    {
        bool clear = Bits(frame, IoMap.SignalClearOutput, 1) == 1;
        Require(frame[IoMap.PushSpeedByte] <= (clear ? MostPushCmPerS : 0), "the push is faster than the signal or the yard allows");
        Require(!clear || high[IoMap.EmergencyLoopInput], "the signal is clear with the emergency loop open");
        Require(!clear || zoneDeclared, "the signal is clear in an unknown zone");
        if (clear && Bits(before, IoMap.SignalClearOutput, 1) == 0)
        {
            string? objection = Objection();
            Require(releaseAsked, "the signal cleared without a fresh release");
            Require(!highBefore[IoMap.MaintenanceKeyInput], "the signal cleared with the key on");
            Require(objection is null, $"the signal cleared although {objection}");
            releaseAsked = false;
            Cleared?.Invoke();
        }
    }

    private void CheckPoints(byte[] frame, int points)
    {
        int drive = Bits(frame, map!.PointsOutput(points, 0), 3);
        bool Closed(bool[] levels, int contact) => levels[map.PointsInput(points, contact)];
        bool MayThrow(bool[] levels) => levels[IoMap.EmergencyLoopInput] && !Closed(levels, IoMap.LockContact);
        Require(drive != 3, "points are driven both ways");
        if (drive != 0 && Bits(before, map.PointsOutput(points, 0), 3) == 0)
        {
            Require(MayThrow(high) || MayThrow(highBefore), "a throw began against a lock or an open loop");
            Require(zoneDeclared, "a throw began in an unknown zone");
        }

        contactLost[points] = drive == 0 && !Closed(high, 0) && !Closed(high, 1) && (contactLost[points] || Closed(highBefore, 0) || Closed(highBefore, 1));
        Require(!contactLost[points] || Bits(frame, IoMap.SignalClearOutput, 1) == 0, "the signal is clear over undetected points");
    }

    private void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            breach(otherwise);
        }
    }
}
