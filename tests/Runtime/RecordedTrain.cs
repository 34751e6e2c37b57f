using YardController.Firmware;
using YardController.Hal;
using YardController.Image;
using YardController.Runtime.Player;
using YardController.Simulator.Plant;
using YardController.Simulator.Rig;
using YardController.Simulator.Studies;
using YardController.Simulator.Yards;

namespace YardController.Runtime;

/// <summary>A board's life on the desktop: it boots empty, is given a yard, humps a generated train, answers questions and saves.</summary>
/// <param name="Outputs">The lines of its <see cref="OutputLog"/>.</param>
public sealed record RecordedTrain(byte[] Tape, IReadOnlyList<string> Outputs, int Cycles, int Wagons)
{
    /// <summary>The clock wraps in the middle of the train, as a board's does every 25 days.</summary>
    private const int ClockStartMs = int.MaxValue - 200_000;
    private const double AnswerS = 10;

    private static readonly string[] Questions = ["status", "help", "version", "no-such-command"];

    public static RecordedTrain Record(string yard, Weather weather, long seed)
    {
        List<string> outputs = [];
        var log = new OutputLog(outputs.Add);
        TapeRecorder recorder = null!;
        var plant = new YardPlant(new Site(YardFile.Load(yard), seed), weather);
        var rig = new HumpRig(plant, Boot);
        var shift = new Shift(rig, new ConsoleOperator(rig));
        TrainResult train = shift.Hump(Traffic.Generate(plant.Site, 0), 0);
        if (train.Failure is not null)
        {
            throw new ToolException($"On the desktop, the train on {yard} was given up. {train.Failure}", ToolException.CheckFailed);
        }

        Array.ForEach(Questions, question => rig.Terminal.Send(question));
        rig.Run(AnswerS);
        shift.Operator.Save();
        log.Note("end", "of tape");
        return new RecordedTrain(recorder.Tape(), outputs, log.Cycle, Score.Of(train).Wagons);

        Action Boot(IBoard board)
        {
            ((SimulatedBoard)board).ClockOffsetMs = ClockStartMs;
            recorder = new TapeRecorder(board, log);
            var supervisor = new Supervisor(recorder);
            return () =>
            {
                log.Cycle++;
                supervisor.RunCycle();
            };
        }
    }

    /// <returns>The first line in which what a runtime printed differs from the desktop's outputs, or null.</returns>
    public string? FirstDifference(IEnumerable<string> printed)
    {
        const string Nothing = "(nothing more)";
        string[] theirs = [.. printed.Where(line => line.StartsWith(OutputLog.Mark, StringComparison.Ordinal))];
        int same = Outputs.Zip(theirs).TakeWhile(pair => pair.First == pair.Second).Count();
        return same == Outputs.Count && same == theirs.Length
            ? null
            : $"output {same + 1} of {Outputs.Count} differs.\n  desktop: {Outputs.ElementAtOrDefault(same) ?? Nothing}\n  runtime: {theirs.ElementAtOrDefault(same) ?? Nothing}";
    }
}
