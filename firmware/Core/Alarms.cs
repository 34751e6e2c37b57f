using System;

namespace YardController.Firmware.Core;

/// <summary>The latched alarms, oldest first. It is for people: the gate reads lasting causes itself.</summary>
public sealed class Alarms
{
    public const int Capacity = 32;

    public readonly AlarmKind[] Kinds = AlarmCode.Kinds();
    public readonly byte[] Code = new byte[Capacity];

    /// <summary>The device or cut, by the number that people use; 0 for none.</summary>
    public readonly int[] Subject = new int[Capacity];
    public readonly int[] RaisedMs = new int[Capacity];

    /// <summary>Its cause is still there, so it cannot be cleared.</summary>
    public readonly bool[] Lasting = new bool[Capacity];

    /// <summary>Its <c>!</c> line has been sent.</summary>
    public readonly bool[] Reported = new bool[Capacity];
    public readonly AlarmGroups Groups;
    public int Count;

    /// <summary>Grows with each change, so that a reader need not scan the list.</summary>
    public int Revision;

    /// <summary>Grows with each alarm that is news: a cause, a danger to people, the first stop, or one whose cause has come back.</summary>
    public int Onsets;

    /// <summary>Some latched alarm forbids the push.</summary>
    public bool StopsPush;

    private readonly CycleClock clock;

    public Alarms(CycleClock clock)
    {
        this.clock = clock;
        Groups = new AlarmGroups(Code, Subject, RaisedMs);
    }

    /// <summary>Latches an alarm. A lasting one cannot be cleared until <see cref="End"/> is called.</summary>
    public void Raise(int code, int subject, bool lasting = false)
    {
        bool stoppedBefore = StopsPush;
        StopsPush |= Kinds[code - 1].StopsPush;
        int at = Find(code, subject);
        if (at < 0)
        {
            if (Count == Capacity && !MakeRoomFor(code))
            {
                return;
            }

            at = Count++;
            Code[at] = (byte)code;
            Subject[at] = subject;
            RaisedMs[at] = clock.NowMs;
            Reported[at] = false;
            Lasting[at] = lasting;
            Groups.Place(at);
            Onsets += Groups.IsCause[at] || StopsPush != stoppedBefore || AlarmCauses.Endangers(code) ? 1 : 0;
            Revision++;
        }
        else if (lasting && !Lasting[at])
        {
            // A cause that comes back is news, even if nobody has cleared its last visit.
            Lasting[at] = true;
            Reported[at] = false;
            Onsets++;
            Revision++;
        }
    }

    /// <summary>A device has proved to be what held a cut. If its alarm stands under that cut's, the two change places, and it is sent again.</summary>
    public void Prove(int code, int subject, int cut)
    {
        int at = Find(code, subject);
        int cause = at < 0 ? -1 : Groups.CauseOf(at, Count);
        if (cause >= 0 && AlarmCauses.NamesCutHeld(Code[cause]) && Subject[cause] == cut)
        {
            Groups.Lead(at, cause);
            Reported[at] = false;
            Onsets++;
            Revision++;
        }
    }

    /// <summary>The cause is gone. The alarm stays latched until someone clears it.</summary>
    public void End(int code, int subject)
    {
        int at = Find(code, subject);
        if (at >= 0)
        {
            Lasting[at] = false;
            Revision++;
        }
    }

    /// <summary>The same for every alarm with a code, whatever it names.</summary>
    public void EndAll(int code)
    {
        for (int i = Count - 1; i >= 0; i--)
        {
            Lasting[i] &= Code[i] != code;
        }

        Revision++;
    }

    /// <summary>The cause of every alarm with a code is still there.</summary>
    public void ProlongAll(int code)
    {
        for (int i = 0; i < Count; i++)
        {
            Lasting[i] |= Code[i] == code;
        }

        Revision++;
    }

    /// <summary>Clears every alarm whose cause is gone, or only those with one code.</summary>
    public void ClearEnded(int onlyCode = 0)
    {
        int kept = 0;
        bool regroup = false;
        StopsPush = false;
        for (int i = 0; i < Count; i++)
        {
            if (Lasting[i] || (onlyCode != 0 && Code[i] != onlyCode))
            {
                Code[kept] = Code[i];
                Subject[kept] = Subject[i];
                RaisedMs[kept] = RaisedMs[i];
                Reported[kept] = Reported[i];
                Groups.Move(i, kept, 1);
                Lasting[kept++] = Lasting[i];
                StopsPush |= Kinds[Code[i] - 1].StopsPush;
            }
            else
            {
                regroup = regroup || Groups.IsCause[i] || AlarmCauses.Endangers(Code[i]);
            }
        }

        Count = kept;
        if (regroup)
        {
            Groups.ReviewAll(Count);
        }

        Revision++;
    }

    /// <summary>Another yard is loaded, in which the devices and cuts that these alarms name do not exist.</summary>
    public void ForgetYard()
    {
        StopsPush = false;
        for (int i = Count - 1; i >= 0; i--)
        {
            if (AlarmCode.IsOfBoard(Code[i]))
            {
                StopsPush |= Kinds[Code[i] - 1].StopsPush;
            }
            else
            {
                Remove(i);
            }
        }

        Revision++;
    }

    /// <summary>Latches an alarm that the controller before this one had raised.</summary>
    public void TakeOver(int code, int subject, int raisedMs)
    {
        bool known = Find(code, subject) >= 0;
        Raise(code, subject);
        int at = Find(code, subject);
        if (!known && at >= 0)
        {
            RaisedMs[at] = raisedMs;
        }
    }

    /// <summary>Puts an alarm that was taken over back into its group. <see cref="AlarmGroups.ReviewAll"/> follows the last.</summary>
    public void TakeOverGroup(int code, int subject, int group, bool isCause)
    {
        int at = Find(code, subject);
        if (at >= 0)
        {
            Groups.TakeOver(at, group, isCause);
        }
    }

    public void MarkReported(int at) => Reported[at] = true;

    /// <summary>
    /// A full list gives up the newest entry of a kind that it has twice, a warning if it can. So the first cause stays, and so does
    /// one of each kind. A warning takes the place of no stop, and of nothing at all if its own kind is there.
    /// </summary>
    private bool MakeRoomFor(int code)
    {
        long seen = 0;
        int warning = -1;
        int any = Capacity - 1;
        for (int i = 0; i < Capacity; i++)
        {
            long bit = 1L << Code[i];
            if ((seen & bit) != 0)
            {
                any = i;
                warning = Kinds[Code[i] - 1].StopsPush ? warning : i;
            }

            seen |= bit;
        }

        bool admitted = Kinds[code - 1].StopsPush || (warning >= 0 && (seen & (1L << code)) == 0);
        if (admitted)
        {
            Remove(warning >= 0 ? warning : any);
        }

        return admitted;
    }

    private void Remove(int at)
    {
        int group = Groups.Number[at];
        int behind = --Count - at;
        if (behind > 0)
        {
            Array.Copy(Code, at + 1, Code, at, behind);
            Array.Copy(Subject, at + 1, Subject, at, behind);
            Array.Copy(RaisedMs, at + 1, RaisedMs, at, behind);
            Array.Copy(Lasting, at + 1, Lasting, at, behind);
            Array.Copy(Reported, at + 1, Reported, at, behind);
            Groups.Move(at + 1, at, behind);
        }

        Groups.Review(group, Count);
    }

    private int Find(int code, int subject)
    {
        int at = Count - 1;
        while (at >= 0 && (Code[at] != code || Subject[at] != subject))
        {
            at--;
        }

        return at;
    }
}
