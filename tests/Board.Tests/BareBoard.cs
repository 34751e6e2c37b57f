using YardController.Board.Rig;
using YardController.Hal;
using YardController.Simulator.Plant;
using YardController.Simulator.Rig;
using YardController.Simulator.Yards;

namespace YardController.Board.Tests;

/// <summary>The board in its cabinet on the small reference yard, with the test in the firmware's place.</summary>
public sealed class BareBoard
{
    private readonly HumpRig rig;
    private bool written;

    public BareBoard(int extraInputChips = 0)
    {
        Plant = new YardPlant(new Site(YardFile.Load("eight")), Weather.Calm);
        rig = new HumpRig(Plant, field =>
        {
            Cabinet = new Cabinet(field, Plant.Yard, extraInputChips);
            Board = new RingBoard(Cabinet);
            return Cycle;
        });
        Frame = new byte[Plant.Map.FrameBytes];
    }

    public YardPlant Plant { get; }

    public Cabinet Cabinet { get; private set; } = null!;

    public RingBoard Board { get; private set; } = null!;

    /// <summary>Written in each cycle while <see cref="Writing"/>.</summary>
    public byte[] Frame { get; }

    public bool Writing { get; set; } = true;

    public List<(int Input, bool High, int TimeMs)> Edges { get; } = [];

    public int NowMs => rig.Board.NowMs();

    /// <summary>Wired, with the signal at clear, and the first edges read and forgotten.</summary>
    public static BareBoard Running(int extraInputChips = 0)
    {
        var bare = new BareBoard(extraInputChips);
        bare.Board.Wire(bare.Plant.Map);
        bare.Set(IoMap.SignalClearOutput, true);
        bare.Run(10);
        bare.Edges.Clear();
        return bare;
    }

    public void Set(int output, bool high)
    {
        int mask = 1 << (output % 8);
        Frame[output / 8] = (byte)(high ? Frame[output / 8] | mask : Frame[output / 8] & ~mask);
        written = false;
    }

    public void Run(int cycles) => rig.Run(cycles * YardPlant.StepS);

    private void Cycle()
    {
        int[] edges = new int[6];
        int[] timesMs = new int[6];
        Cabinet.TakeInputs();
        int count = Board.ReadEdges(edges, timesMs);
        Edges.AddRange(Enumerable.Range(0, count).Select(i => (edges[i] / 2, edges[i] % 2 == 1, timesMs[i])));
        if (Writing)
        {
            Board.Write(Frame, !written);
            Board.ShowDigits();
            written = true;
        }

        Cabinet.DeliverOutputs();
    }
}
