namespace YardController.Firmware.Host.Terminal;

/// <summary>One command's declaration, from which come its help, its row in the manual and its first checks.</summary>
public sealed class Command(int id, int needs, string usage, string meaning)
{
    /// <summary>Tells it from the others of its <see cref="CommandSet"/>.</summary>
    public readonly int Id = id;

    /// <summary><see cref="Terminal.Needs"/> bits.</summary>
    public readonly int Needs = needs;

    /// <summary>
    /// A name of one or two lower-case words, then its values: <c>VALUE</c>, <c>one|other</c>,
    /// <c>[OPTIONAL]</c> or <c>REPEATED...</c>. The console counts a line's words against it.
    /// </summary>
    public readonly string Usage = usage;
    public readonly string Meaning = meaning;
}
