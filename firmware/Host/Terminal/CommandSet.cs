namespace YardController.Firmware.Host.Terminal;

/// <summary>
/// Commands that belong together, and optionally a source of unasked lines. A new set goes into
/// <see cref="CommandSets"/>. Texts must be kept in fields, because loading a literal allocates.
/// </summary>
public abstract class CommandSet(SerialConsole console)
{
    /// <summary>How often <see cref="Poll"/> is called; 0 for never. A command may change it.</summary>
    public int PollEveryMs;
    public int PolledMs;

    protected readonly SerialConsole Console = console;
    protected readonly Controller Controller = console.Controller;
    protected readonly Request Request = console.Request;
    protected readonly LineWriter Output = console.Output;

    private readonly string namedLine = "% track_name=%";

    /// <summary>For commands that declare <see cref="Needs.Yard"/>.</summary>
    protected Hump Hump => Controller.Hump!;

    /// <summary>Called only at boot.</summary>
    public abstract Command[] Declarations();

    /// <summary>
    /// Does one piece of a command: at most <see cref="Prices.CommandPiece"/> instructions, and at most
    /// one line. The console sends the final <c>ok</c>, unless <see cref="Request.Fail"/> was called.
    /// </summary>
    /// <param name="id">The <see cref="Command.Id"/>.</param>
    /// <param name="piece">0 at first, and 1 more with each call.</param>
    /// <returns>Whether another piece follows.</returns>
    public abstract bool Run(int id, int piece);

    /// <summary>Does one piece of unasked work, with the limits of <see cref="Run"/>. Its line must begin with #.</summary>
    /// <returns>Whether another piece follows at once.</returns>
    public virtual bool Poll() => false;

    /// <summary>Says a line about a track. The caller adds its values and then the track's name, which only a yard with names shows.</summary>
    protected LineWriter SayOfTrack(string text) => Hump.Yard.HasTrackNames() ? Output.Say(namedLine).Text(text) : Output.Say(text);
}
