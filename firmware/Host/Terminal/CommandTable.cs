namespace YardController.Firmware.Host.Terminal;

/// <summary>Finds a line's command in a few instructions, however many commands there are.</summary>
public sealed class CommandTable
{
    private const int Slots = 256;
    private const int SecondWordFactor = 1_000_003;

    // The declarations, in the order of the help. They are taken apart because an object costs 12 bytes a field.
    public readonly string[] Usages;
    public readonly string[] Meanings;
    public readonly byte[] Ids;
    public readonly byte[] Needs;

    /// <summary>Which set runs each command.</summary>
    public readonly byte[] Sets;

    /// <summary>The <see cref="Request.KeyOf"/> of each command's first word.</summary>
    public readonly long[] FirstWords;

    /// <summary>How many words each command's line may have, its name included.</summary>
    public readonly byte[] LeastWords;
    public readonly byte[] MostWords;

    private readonly long[] names;

    /// <summary>A hash table of places in the table, each plus 1.</summary>
    private readonly byte[] slots = new byte[Slots];

    public CommandTable(CommandSet[] sets)
    {
        int count = 0;
        foreach (var set in sets)
        {
            count += set.Declarations().Length;
        }

        Usages = new string[count];
        Meanings = new string[count];
        Ids = new byte[count];
        Needs = new byte[count];
        Sets = new byte[count];
        FirstWords = new long[count];
        LeastWords = new byte[count];
        MostWords = new byte[count];
        names = new long[count];
        for (int set = 0, at = 0; set < sets.Length; set++)
        {
            foreach (var command in sets[set].Declarations())
            {
                Usages[at] = command.Usage;
                Meanings[at] = command.Meaning;
                Ids[at] = (byte)command.Id;
                Needs[at] = (byte)command.Needs;
                Sets[at] = (byte)set;
                Enter(at++, command.Usage.Split(' ', '/'));
            }
        }
    }

    /// <returns>The command's place in the table, or -1.</returns>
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
