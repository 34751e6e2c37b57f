using YardController.Firmware.Core;
using YardController.Firmware.Model;

namespace YardController.Firmware.Host.Storage;

/// <summary>
/// Keeps the controller's yard, settings and learned values in the slots. Nothing takes effect before it is stored.
/// A save allocates and stalls the board, so it is only ever done while the yard is at rest.
/// </summary>
public sealed class Store(Controller controller)
{
    /// <summary>A yard that has rested this long is probably between trains.</summary>
    public const int RestBeforeSaveMs = 30_000;

    /// <summary>Keeps each slot under 4,400 writes a year.</summary>
    public const int LeastSaveGapMs = 3_600_000;

    /// <summary>Changes whenever the site's values do. Those of layout 1 are the first of today's, with the same places and units.</summary>
    private const int LearnedLayout = 2;

    public readonly Slots Slots = new(controller.Board.Storage);
    public int YardChecksum;

    /// <summary>Grows with each yard that is loaded.</summary>
    public int Loads;

    /// <summary>The last write failed.</summary>
    public bool Failed;

    /// <summary>When the last cycle began that loaded or saved. The one after it is late for a good reason.</summary>
    public int StalledMs;

    private int savedRevision;
    private int busyMs;
    private int savedMs;
    private bool savedLately;
    private bool resting;

    public bool Unsaved => controller.Hump != null && controller.Hump.Site.Lessons.Revision != savedRevision;

    public void Boot()
    {
        StalledMs = controller.NowMs;
        if (Slots.Read() is { } contents && Snapshot.Read(contents) is { } snapshot)
        {
            Use(snapshot);
        }
        else
        {
            controller.Alarms.Raise(AlarmCode.NoStoredYard, 0, lasting: true);
        }
    }

    /// <param name="withWork">Whether to add the <see cref="WorkInHand"/>, for a controller that takes over.</param>
    public byte[] Contents(bool withWork)
    {
        var hump = controller.Hump!;
        var work = new Archive(0);
        if (withWork)
        {
            WorkInHand.Carry(work, hump);
        }

        var snapshot = new Snapshot(hump.Yard) { Work = work.Written(), LearnedLayout = LearnedLayout, Learned = hump.Site.Export() };
        snapshot.TakeSettings(controller.Settings.All);
        StalledMs = controller.NowMs;
        return snapshot.Write();
    }

    public bool Save()
    {
        if (Write(Contents(withWork: false)))
        {
            savedRevision = controller.Hump!.Site.Lessons.Revision;
        }

        return !Failed;
    }

    public bool Forget()
    {
        var snapshot = new Snapshot(controller.Hump!.Yard);
        snapshot.TakeSettings(controller.Settings.All);
        if (Write(snapshot.Write()))
        {
            controller.Hump.Site.Import(new int[0]);
            savedRevision = controller.Hump.Site.Lessons.Revision;
        }

        return !Failed;
    }

    /// <summary>Stores a checked yard and uses it. The yard that is in use already keeps what was learned on it.</summary>
    public bool Install(Yard yard)
    {
        if (controller.Hump != null && YardFormat.Checksum(yard) == YardChecksum)
        {
            return Save();
        }

        var snapshot = new Snapshot(yard);
        snapshot.TakeSettings(controller.Settings.All);
        return Install(snapshot);
    }

    public bool Install(Snapshot snapshot)
    {
        if (Write(snapshot.Write()))
        {
            Use(snapshot);
        }

        return !Failed;
    }

    /// <summary>Called every few seconds. It saves what has been learned, seldom enough to spare the flash.</summary>
    public void SaveIfDue()
    {
        int nowMs = controller.NowMs;
        savedLately &= nowMs - savedMs < LeastSaveGapMs;
        busyMs = resting ? busyMs : nowMs;
        resting = Unsaved && controller.Hump!.IsAtRest();
        if (resting && !savedLately && nowMs - busyMs >= RestBeforeSaveMs)
        {
            savedLately = true;
            savedMs = nowMs;
            if (!Save())
            {
                controller.Alarms.Raise(AlarmCode.NotSaved, 0);
            }
        }
    }

    private bool Write(byte[] contents)
    {
        StalledMs = controller.NowMs;
        Failed = !Slots.Write(contents);
        return !Failed;
    }

    private void Use(Snapshot snapshot)
    {
        snapshot.GiveSettings(controller.Settings.All);
        controller.Alarms.ForgetYard();
        controller.Load(snapshot.Yard);
        controller.Alarms.End(AlarmCode.NoStoredYard, 0);
        var site = controller.Hump!.Site;
        if (snapshot.LearnedLayout is >= 1 and <= LearnedLayout)
        {
            site.Import(snapshot.Learned);
        }

        if (snapshot.Work.Length > 0)
        {
            WorkInHand.Carry(snapshot.OpenWork(), controller.Hump);
        }

        // Earlier releases stored such yards, and what was stored must open.
        if (snapshot.Yard.StageForceN[1] > YardRules.MaxUnpoweredForceN)
        {
            controller.Alarms.Raise(AlarmCode.StageOneStrong, 0);
        }

        savedRevision = site.Lessons.Revision;
        YardChecksum = YardFormat.Checksum(snapshot.Yard);
        Loads++;
    }
}
