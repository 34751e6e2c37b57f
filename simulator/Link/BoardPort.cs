using System.CommandLine;
using System.Diagnostics;

namespace YardController.Simulator.Link;

/// <summary>Reaches the board that <c>--port</c> names, in whatever state the last host left it.</summary>
public static class BoardPort
{
    /// <summary>Spoils whatever is half typed, so that our first line end cannot run it.</summary>
    private const string Cancel = "\u0018";

    private static readonly TimeSpan AnswerPatience = TimeSpan.FromSeconds(2);

    /// <summary>Opening a port resets some boards, which then take seconds to boot.</summary>
    private static readonly TimeSpan BootPatience = TimeSpan.FromSeconds(15);

    public static Option<string> Option(bool required) => new("--port")
    {
        Description = "The board's serial port, such as COM3 or /dev/ttyUSB0.",
        HelpName = "P",
        Required = required,
    };

    /// <returns>A link on which the next final line answers the next line sent.</returns>
    public static ILink Open(string port)
    {
        var link = new PortLink(port);
        try
        {
            Greet(link);
            return link;
        }
        catch (LinkException)
        {
            link.Dispose();
            throw;
        }
    }

    private static void Greet(PortLink link)
    {
        var client = new ConsoleClient(link);
        int greetings = 0;
        for (var waited = Stopwatch.StartNew(); waited.Elapsed < BootPatience;)
        {
            greetings++;
            link.Send(Cancel);
            link.Send("version");
            string? greeting = Await(client, AnswerPatience, line => line.Name is "YardController" or "bench" && !line.IsUnasked)?.Name;
            if (greeting is null || Await(client, AnswerPatience, line => line.IsFinal) is null)
            {
                continue;
            }

            if (greeting == "bench")
            {
                client.Ask("bench end");
                continue;
            }

            if (greetings == 1 || SkipEarlierAnswers(client, $"greeting{greetings}"))
            {
                return;
            }
        }

        throw new LinkException($"{link.Name} does not answer. Check the cable, that this is the console's port, and that the firmware runs.");
    }

    /// <summary>A board that was slow to boot still has our earlier greetings to answer. Its refusal of an unknown word, which it repeats, comes after them all.</summary>
    private static bool SkipEarlierAnswers(ConsoleClient client, string word)
    {
        client.Link.Send(word);
        return Await(client, BootPatience, line => line.Kind == LineKind.Error && line.Message.Contains(word, StringComparison.Ordinal)) is not null;
    }

    private static ConsoleLine? Await(ConsoleClient client, TimeSpan patience, Predicate<ConsoleLine> wanted)
    {
        for (var waited = Stopwatch.StartNew(); waited.Elapsed < patience;)
        {
            if (client.Listen(patience - waited.Elapsed) is { } line && wanted(line))
            {
                return line;
            }
        }

        return null;
    }
}
