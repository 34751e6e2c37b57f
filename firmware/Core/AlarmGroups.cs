using System;

namespace YardController.Firmware.Core;

/// <summary>Gathers the latched alarms into groups, each of one cause and its consequences, and keeps the order in which people should read them.</summary>
/// <param name="code">The list's own arrays, whose places these share.</param>
public sealed class AlarmGroups(byte[] code, int[] subject, int[] raisedMs)
{
    public const int MaxNumber = 999_999;

    // A rank holds, from the top: whether the group is harmless, its number, the alarm's part in it, and room for the place in the list.
    private const int Harmless = 1 << 30;
    private const int NumberShift = 8;
    private const int DangerousConsequence = 1 << 6;
    private const int OtherConsequence = 2 << 6;

    /// <summary>The number of each alarm's group, from 1.</summary>
    public readonly int[] Number = new int[code.Length];

    /// <summary>True for one alarm of each group.</summary>
    public readonly bool[] IsCause = new bool[code.Length];

    private readonly int[] rank = new int[code.Length];
    private int lastNumber;

    /// <summary>Puts a new alarm at the head of the latest group that it has to do with, or under that cause, or else into a group of its own.</summary>
    public void Place(int at)
    {
        int related = at - 1;
        while (related >= 0 && !Explains(related, at) && !(IsCause[related] && Supersedes(at, related)))
        {
            related--;
        }

        if (related < 0)
        {
            Number[at] = lastNumber = (lastNumber % MaxNumber) + 1;
            IsCause[at] = true;
            Rank(at, AlarmCauses.Endangers(code[at]));
            return;
        }

        int cause = CauseOf(related, at);
        int number = Number[at] = Number[cause];
        IsCause[at] = false;
        if (rank[cause] >= Harmless && AlarmCauses.Endangers(code[at]))
        {
            for (int i = 0; i < at; i++)
            {
                rank[i] &= Number[i] == number ? ~Harmless : ~0;
            }
        }

        if (Supersedes(at, cause))
        {
            Lead(at, cause);
        }
        else
        {
            Rank(at, rank[cause] < Harmless);
        }
    }

    /// <summary>An alarm takes the place of its cause, which becomes its consequence.</summary>
    public void Lead(int at, int cause)
    {
        bool dangerous = rank[cause] < Harmless;
        IsCause[cause] = false;
        IsCause[at] = true;
        Rank(at, dangerous);
        Rank(cause, dangerous);
    }

    public int CauseOf(int at, int count)
    {
        int cause = 0;
        while (cause < count - 1 && !(IsCause[cause] && Number[cause] == Number[at]))
        {
            cause++;
        }

        return cause;
    }

    /// <summary>Takes an alarm's group from the controller before this one.</summary>
    public void TakeOver(int at, int number, bool isCause)
    {
        Number[at] = number;
        IsCause[at] = isCause;
        lastNumber = Whole.Max(lastNumber, number);
    }

    public void Move(int from, int to, int count)
    {
        Array.Copy(Number, from, Number, to, count);
        Array.Copy(IsCause, from, IsCause, to, count);
        Array.Copy(rank, from, rank, to, count);
    }

    /// <summary>Some alarms have left the list, and a danger or a cause may have gone with them.</summary>
    public void ReviewAll(int count)
    {
        for (int i = 0; i < count; i++)
        {
            Rank(i, AlarmCauses.Endangers(code[i]));
        }

        int reviewed = 0;
        for (int i = 0; i < count; i++)
        {
            if (!IsCause[i] && Number[i] != reviewed)
            {
                Review(reviewed = Number[i], count);
            }
        }
    }

    /// <summary>Ranks one group afresh. If its cause has left the list, its oldest alarm stands for that.</summary>
    public void Review(int number, int count)
    {
        int cause = -1;
        bool dangerous = false;
        for (int i = 0; i < count; i++)
        {
            if (Number[i] == number)
            {
                cause = cause < 0 || IsCause[i] ? i : cause;
                dangerous = dangerous || AlarmCauses.Endangers(code[i]);
            }
        }

        for (int i = 0; i < count; i++)
        {
            if (Number[i] == number)
            {
                IsCause[i] = i == cause;
                Rank(i, dangerous);
            }
        }
    }

    /// <summary>Where an alarm stands in the order of reading. No two have the same.</summary>
    public int OrderOf(int at) => rank[at] + at;

    /// <summary>Groups that endanger people come first, and then the older. In each, the cause comes first, and then what endangers people.</summary>
    /// <param name="order">That of the alarm that was read last, or 0 to begin.</param>
    /// <returns>The place of the next alarm to read, or -1.</returns>
    public int NextAfter(int order, int count)
    {
        int next = -1;
        int least = int.MaxValue;
        for (int i = 0; i < count; i++)
        {
            int own = rank[i] + i;
            if (own > order && own < least)
            {
                least = own;
                next = i;
            }
        }

        return next;
    }

    private bool Explains(int earlier, int at) => AlarmCauses.Explains(code[earlier], code[at], subject[earlier] == subject[at], raisedMs[at] - raisedMs[earlier]);

    private bool Supersedes(int at, int cause) => AlarmCauses.Supersedes(code[at], code[cause], subject[cause] == subject[at], raisedMs[at] - raisedMs[cause]);

    private void Rank(int at, bool dangerous) => rank[at] = (dangerous ? 0 : Harmless) | (Number[at] << NumberShift)
        | (IsCause[at] ? 0 : AlarmCauses.Endangers(code[at]) ? DangerousConsequence : OtherConsequence);
}
