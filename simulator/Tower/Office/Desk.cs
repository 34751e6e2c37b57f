using YardController.Simulator.Input;
using YardController.Simulator.Tower.Records;
using YardController.Simulator.Tower.Stations;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Tower.Office;

/// <summary>What every kind of the office's orders works with: one person, the board and the record.</summary>
/// <param name="who">Null where nobody signs in.</param>
public abstract class Desk(Orders orders, string? who)
{
    public const int MostNameLength = 80;

    protected Orders Orders => orders;

    protected string? Who => who;

    protected TowerSession Session => orders.Session;

    protected YardRecord Record => Session.Record;

    protected Ground Ground => Session.Station.Ground;

    protected Yard Yard => Session.View.Yard;

    /// <exception cref="BadInputException">It is empty, too long, or more than one line.</exception>
    protected static string Text(string text, string what, int mostLength = MostNameLength) =>
        text.Trim() is { Length: > 0 } trimmed && trimmed.Length <= mostLength && !trimmed.Any(char.IsControl)
            ? trimmed
            : throw new BadInputException($"The {what} is {Problems.Quote(text)}. Give one line of 1 to {mostLength} characters.");

    /// <exception cref="BadInputException">The yard has no such track.</exception>
    protected Track TrackAt(int number) =>
        Yard.Tracks.ElementAtOrDefault(number - 1) ?? throw new BadInputException($"There is no track {number}. Give one from 1 to {Yard.Tracks.Count}.");

    protected TrainEntry TrainAt(long key) => Record.Trains.Find(key) ?? throw new BadInputException($"The record has no train {key}.");
}
