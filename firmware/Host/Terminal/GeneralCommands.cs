namespace YardController.Firmware.Host.Terminal;

/// <summary>The device explains itself, from the same declarations that it runs on.</summary>
public sealed class GeneralCommands(SerialConsole console) : CommandSet(console)
{
    public const string Version = "0.2.0";

    private const int Help = 0;
    private const int Explain = 1;
    private const int ShowVersion = 2;
    private const int CommandsPerPiece = 20;

    private readonly string helpLine = "% - %%%";
    private readonly string keyNote = " (key)";
    private readonly string idleNote = " (idle)";
    private readonly string none = "";
    private readonly string errorLine = "code=%: %";
    private readonly string alarmLine = "code=% stops_push=%: %";
    private readonly string remedyLine = "remedy code=%: %";
    private readonly string versionLine = "YardController version=" + Version + " console=1";
    private readonly long[] topics = [Request.KeyOf("error"), Request.KeyOf("alarm")];
    private int next;
    private bool found;

    public override Command[] Declarations() =>
    [
        new(Help, Needs.Nothing, "help [COMMAND...]", "List the commands, or those that begin with a word"),
        new(Explain, Needs.Nothing, "explain error|alarm [CODE]", "Say what a code means, or all of them"),
        new(ShowVersion, Needs.Nothing, "version", "Show the firmware's version"),
    ];

    public override bool Run(int id, int piece)
    {
        if (id == ShowVersion)
        {
            Output.Say(versionLine);
            return false;
        }

        return id == Help ? HelpNext(piece) : ExplainNext(piece);
    }

    private bool HelpNext(int piece)
    {
        var table = Console.Commands;
        bool all = Request.Count == 1;
        long word = Request.Key(1);
        next = piece == 0 ? 0 : next;
        found &= piece > 0;
        for (int end = next + CommandsPerPiece; next < end && next < table.Ids.Length; next++)
        {
            if (all || table.FirstWords[next] == word)
            {
                int needs = table.Needs[next];
                Output.Say(helpLine).Text(table.Usages[next]).Text(table.Meanings[next++])
                    .Text((needs & Needs.Key) != 0 ? keyNote : none).Text((needs & Needs.Idle) != 0 ? idleNote : none);
                found = true;
                return true;
            }
        }

        if (next == table.Ids.Length && !found)
        {
            Request.FailAt(ErrorCode.UnknownCommand, 1);
        }

        return next < table.Ids.Length;
    }

    private bool ExplainNext(int piece)
    {
        bool errors = Request.Choice(1, topics) == 0;
        int count = errors ? Request.ErrorTexts.Length : Controller.Alarms.Kinds.Length;

        // An alarm takes two lines: what it means, and what to do.
        bool remedy = !errors && piece % 2 == 1;
        int code = Request.Count > 2 ? Request.Number(2, 1, count) : (errors ? piece : piece / 2) + 1;
        if (Request.Failed)
        {
            return false;
        }

        if (errors)
        {
            Output.Say(errorLine).Number(code).Text(Request.ErrorTexts[code - 1]);
        }
        else if (remedy)
        {
            Output.Say(remedyLine).Number(code).Text(Controller.Alarms.Kinds[code - 1].Remedy);
        }
        else
        {
            var kind = Controller.Alarms.Kinds[code - 1];
            Output.Say(alarmLine).Number(code).Flag(kind.StopsPush).Text(kind.Text);
            return true;
        }

        return Request.Count == 2 && code < count;
    }
}
