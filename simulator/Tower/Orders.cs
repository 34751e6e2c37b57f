using YardController.Firmware.Host.Terminal;
using YardController.Simulator.Link;
using YardController.Simulator.Lists;

namespace YardController.Simulator.Tower;

/// <summary>What the page can ask of a board.</summary>
public class Orders(TowerSession session)
{
    /// <summary>More would only queue up trains that nobody can check.</summary>
    private const int MostUnlistedCuts = 2 * CutListFile.MaxWagons;

    /// <summary>These take the line for themselves, and the page would go blind.</summary>
    private static readonly string[] NotForThePage = ["bench", "record", "telemetry"];
    private static readonly string[] TrackCommands = ["close", "open", "redirect", "free"];

    protected TowerSession Session => session;

    /// <exception cref="BadInputException">It is not one line that the page may send.</exception>
    public Task<Reply> Send(string line)
    {
        string[] words = line.ToLowerInvariant().Split([' ', '/', '='], StringSplitOptions.RemoveEmptyEntries);
        if (words.Length == 0 || line.Length > LineReader.MaxLength || line.Any(letter => letter is < ' ' or > '~'))
        {
            throw new BadInputException($"A command is one line of 1 to {LineReader.MaxLength} printable ASCII characters.");
        }

        if (NotForThePage.Contains(words[0]))
        {
            throw new BadInputException($"'{words[0]}' would take the line from this page. Use 'yard console' for it.");
        }

        return session.Do(client =>
        {
            Reply reply = Converse(client, line, string.Join(' ', words));
            ShowEffect(client, tracksChanged: TrackCommands.Contains(words[0]));
            return reply;
        });
    }

    /// <exception cref="BadInputException">The list has errors, one to a line of the message.</exception>
    public async Task<Train> Load(byte[] bytes, string name)
    {
        Train train = CutListFile.Load(bytes, name, session.View.Yard);
        await Load(train);
        return train;
    }

    public Task Load(Train train) => session.Do(client =>
    {
        Take(train, client);
        return true;
    });

    /// <exception cref="BadInputException">There is no such action or value.</exception>
    public virtual Task Simulate(string action, string value) => throw new RefusedException("This is a real board, and no simulator.");

    /// <param name="command">The line in lower case, with one space between its words.</param>
    protected virtual Reply Converse(ConsoleClient client, string line, string command)
    {
        session.Journal.Add("sent", line);
        Reply reply = client.Ask(line);
        foreach (ConsoleLine answer in reply.Data.Append(reply.Final))
        {
            session.Journal.Add(answer.Kind.ToString().ToLowerInvariant(), answer.Raw);
        }

        if (reply.IsOk && command == "train drop")
        {
            session.Feeder.Drop();
        }

        return reply;
    }

    protected virtual void List(Train train, ConsoleClient client)
    {
        if (session.Feeder.UnlistedCuts + train.Cuts.Count > MostUnlistedCuts)
        {
            throw new RefusedException($"{session.Feeder.UnlistedCuts} cuts still wait to be listed. Hump or drop them first.");
        }

        session.Feeder.Add(train);
    }

    /// <summary>Has the firmware report what an order has done.</summary>
    protected virtual void ShowEffect(ConsoleClient client, bool tracksChanged = false)
    {
        if (tracksChanged)
        {
            session.Renew(client);
        }
    }

    protected void Take(Train train, ConsoleClient client)
    {
        List(train, client);
        ShowEffect(client, tracksChanged: true);
    }
}
