namespace YardController.Firmware.Terminal;

/// <summary>Finds a line's command in a few instructions, however many commands there are.</summary>
public sealed class CommandTable
{
    private const int Slots = 256;
    private const int SecondWordFactor = 1_000_003;

    /// <summary>In the order of the help.</summary>
    public readonly Command[] All;

    /// <summary>The <see cref="Request.KeyOf"/> of each command's first word.</summary>
    public readonly long[] FirstWords;

    /// <summary>How many words each command's line may have, its name included.</summary>
    public readonly byte[] LeastWords;
    public readonly byte[] MostWords;

    private readonly long[] names;

    /// <summary>A hash table of places in <see cref="All"/>, each plus 1.</summary>
    private readonly byte[] slots = new byte[Slots];

    public CommandTable(CommandSet[] sets)
    {
        var found = new Command[Slots];
        int count = 0;
        foreach (var set in sets)
        {
            foreach (var command in set.Declarations())
            {
                command.Owner = set;
                found[count++] = command;
            }
        }

        All = new Command[count];
        FirstWords = new long[count];
        LeastWords = new byte[count];
        MostWords = new byte[count];
        names = new long[count];
        for (int i = 0; i < count; i++)
        {
            All[i] = found[i];
            Enter(i, found[i].Usage.Split(' ', '/'));
        }
    }

    /// <returns>The command's place in <see cref="All"/>, or -1.</returns>
    public int Find(Request request)
    {
        long first = request.Key(0);
        int at = request.Count > 1 ? slots[SlotOf((first * SecondWordFactor) + request.Key(1))] : 0;
        return (at != 0 ? at : slots[SlotOf(first)]) - 1;
    }

    private void Enter(int at, string[] words)
    {
        long name = Request.KeyOf(words[0]);
        FirstWords[at] = name;
        if (words.Length > 1 && words[1][0] >= 'a' && words[1].Split('|').Length == 1)
        {
            name = (name * SecondWordFactor) + Request.KeyOf(words[1]);
        }

        names[at] = name;
        slots[SlotOf(name)] = (byte)(at + 1);
        MostWords[at] = (byte)words.Length;
        foreach (string word in words)
        {
            if (word[0] != '[' && word[word.Length - 1] != ']')
            {
                LeastWords[at]++;
            }

            if (word.Split('.').Length > 1)
            {
                MostWords[at] = Request.MaxWords;
            }
        }
    }

    /// <returns>The slot that holds the name, or the empty one where it belongs.</returns>
    private int SlotOf(long name)
    {
        int slot = (int)(name & (Slots - 1));
        while (slots[slot] != 0 && names[slots[slot] - 1] != name)
        {
            slot = (slot + 1) & (Slots - 1);
        }

        return slot;
    }
}
