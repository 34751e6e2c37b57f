using System.Text;
using YardController.Board.Rig;
using YardController.Simulator.Plant;
using YardController.Simulator.Rig;
using YardController.Simulator.Yards;

namespace YardController.Board.Tests;

/// <summary>The firmware on the board's own code, with somebody at its console.</summary>
public sealed class BoardOnDesk
{
    private readonly StringBuilder heard = new();

    /// <param name="prepare">Changes the cabinet before each boot.</param>
    public BoardOnDesk(string yard = "eight", bool stored = true, int extraInputChips = 0, Action<Cabinet>? prepare = null)
    {
        var plant = new YardPlant(new Site(YardFile.Load(yard)), Weather.Calm);
        Rig = new HumpRig(plant, Boot, stored ? StoredYard.Of(plant.Yard).Storage.Copy() : null);
        Rig.Board.Serial.HostReceived += letter => heard.Append((char)letter);
        Rig.Run(1);

        Action Boot(Hal.IBoard field)
        {
            Cabinet = new Cabinet(field, plant.Yard, extraInputChips);
            prepare?.Invoke(Cabinet);
            Runner = new Runner(new RingBoard(Cabinet));
            return () =>
            {
                Cabinet.TakeInputs();
                Runner.RunCycle();
                Cabinet.DeliverOutputs();
            };
        }
    }

    public HumpRig Rig { get; }

    public Cabinet Cabinet { get; private set; } = null!;

    public Runner Runner { get; private set; } = null!;

    public string Heard => heard.ToString();

    /// <returns>The reply's lines, without those that came unasked.</returns>
    public string[] Type(string line)
    {
        heard.Clear();
        Rig.Terminal.Send(line);
        Rig.Run(2);
        return [.. Heard.Split("\r\n", StringSplitOptions.RemoveEmptyEntries).Where(reply => reply[0] is not ('#' or '!'))];
    }
}
