using YardController.Firmware.Core;
using YardController.Firmware.Model;

namespace YardController.Firmware.Host.Storage;

/// <summary>
/// Keeps the controller's yard, settings, learned values, closures and failed points in the slots. Nothing takes effect before it is stored.
/// A save allocates and stalls the board, so it is only ever done while the yard is at rest.
/// </summary>
public sealed class Store(Controller controller)
{
    /// <summary>A yard that has rested this long is probably between trains.</summary>
    public const int RestBeforeSaveMs = 30_000;

    /// <summary>With the write at the release that follows each, this keeps a slot under 8,800 writes a year.</summary>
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

    /// <summary>What the slot in use says of the tracks; null while the board has never been in service.</summary>
    private TrackRecord? storedTracks;

    /// <summary>The ledger's revision at the last attempt to store it, and whether that failed.</summary>
    private int triedUseRevision;
    private bool tracksFailed;

    /// <summary>The points that the slot in use says have failed, and those at the last attempt to store them.</summary>
    private long storedFailedPoints;
    private long triedFailedPoints;
    private int savedRevision;
    private int busyMs;
    private int savedMs;
    private bool savedLately;
    private bool resting;

    public bool Unsaved => controller.Hump != null && controller.Hump.Site.Lessons.Revision != savedRevision;

    /// <summary>A restart would find every closure and redirection as it is now.</summary>
    public bool HasKeptTracks => storedTracks != null && !tracksFailed && controller.Hump!.Tracks.UseRevision == triedUseRevision;

    public void Boot()
    {
        StalledMs = controller.NowMs;
        if (controller.Watch.Heap.TooSmall)
        {
            controller.Alarms.Raise(AlarmCode.LittleMemory, controller.Watch.Heap.FreeAtBootBytes / 1024, lasting: true);
        }
        else if (Slots.Read() is { } contents && Snapshot.Read(contents) is { } snapshot)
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
        var work = new Archive(0);
        if (withWork)
        {
            WorkInHand.Carry(work, controller.Hump!);
        }

        return Present(work.Written(), withWork ? storedTracks : null, withWork ? storedFailedPoints : 0).Write();
    }

    public bool Save() => Save(TracksAtRest());

    /// <summary>The tower has said something of a track, so the board is in service. If a cut moves, the write is left to <see cref="SaveIfDue"/>.</summary>
    public void KeepTracks()
    {
        var hump = controller.Hump!;
        if (((storedTracks == null && !tracksFailed) || hump.Tracks.UseRevision != triedUseRevision) && hump.IsAtRest())
        {
            SaveTracks(humping: false);
        }
    }

    /// <summary>
    /// The signal is about to clear, and nothing can be stored until all is at rest again. A restart must know that.
    /// One write serves all the trains until the next save.
    /// </summary>
    /// <returns>False if the write must wait for the yard to come to rest, and the signal with it.</returns>
    public bool NoteHumping()
    {
        bool needed = storedTracks == null || !storedTracks.Humping;
        if (needed && controller.Hump!.IsAtRest())
        {
            SaveTracks(humping: true);
            return true;
        }

        return !needed || tracksFailed;
    }

    public bool Forget()
    {
        var snapshot = new Snapshot(controller.Hump!.Yard) { Tracks = TracksAtRest(), FailedPoints = controller.Hump.PointsWatch.Failed };
        snapshot.TakeSettings(controller.Settings.All);
        if (Write(snapshot))
        {
            controller.Hump.Site.Import(new int[0]);
            savedRevision = controller.Hump.Site.Lessons.Revision;
        }

        return !Failed;
    }

    /// <summary>Stores a checked yard and uses it. The yard that is in use already keeps what was learned on it.</summary>
    public bool Install(Yard yard)
    {
        bool same = controller.Hump != null && YardFormat.Checksum(yard) == YardChecksum;
        if (same && TrackLabels.AreAlike(yard.Labels, controller.Hump!.Yard.Labels))
        {
            return Save();
        }

        var snapshot = same ? new Snapshot(yard) { LearnedLayout = LearnedLayout, Learned = controller.Hump!.Site.Export() } : new Snapshot(yard);
        snapshot.TakeSettings(controller.Settings.All);
        return Install(snapshot);
    }

    /// <summary>The closures are the board's own, and outlast any yard or backup. Failed points outlast a backup of the same yard.</summary>
    public bool Install(Snapshot snapshot)
    {
        snapshot.TakeTracks(TracksAtRest());
        snapshot.TakeFailedPoints(controller.Hump != null && YardFormat.Checksum(snapshot.Yard) == YardChecksum ? controller.Hump.PointsWatch.Failed : 0);
        if (Write(snapshot))
        {
            Use(snapshot);
        }

        return !Failed;
    }

    /// <summary>Called every few seconds. It saves what has been learned, seldom enough to spare the flash.</summary>
    public void SaveIfDue()
    {
        if (controller.Hump != null && controller.Hump.Tracks.UseRevision != triedUseRevision)
        {
            KeepTracks();
        }

        if (controller.Hump != null && controller.Hump.PointsWatch.Failed != triedFailedPoints)
        {
            KeepFailedPoints(controller.Hump);
        }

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

    private void KeepFailedPoints(Hump hump)
    {
        // A write would keep the board from taking back a throw that is under way.
        if (hump.IsAtRest() && hump.Blades.Moving == 0)
        {
            triedFailedPoints = hump.PointsWatch.Failed;
            if (!Save())
            {
                controller.Alarms.Raise(AlarmCode.NotSaved, 0);
            }
        }
    }

    private TrackRecord? TracksAtRest() =>
        storedTracks == null && !tracksFailed ? null : TrackRecord.Of(controller.Hump!.Tracks, humping: false);

    private Snapshot Present(byte[] work, TrackRecord? tracks, long failedPoints)
    {
        var hump = controller.Hump!;
        var snapshot = new Snapshot(hump.Yard) { Work = work, LearnedLayout = LearnedLayout, Learned = hump.Site.Export(), Tracks = tracks, FailedPoints = failedPoints };
        snapshot.TakeSettings(controller.Settings.All);
        StalledMs = controller.NowMs;
        return snapshot;
    }

    private bool Save(TrackRecord? tracks)
    {
        if (Write(Present(new byte[0], tracks, controller.Hump!.PointsWatch.Failed)))
        {
            savedRevision = controller.Hump!.Site.Lessons.Revision;
        }

        return !Failed;
    }

    /// <summary>A closure holds whether or not it could be stored.</summary>
    private void SaveTracks(bool humping)
    {
        triedUseRevision = controller.Hump!.Tracks.UseRevision;
        tracksFailed = !Save(TrackRecord.Of(controller.Hump.Tracks, humping));
        if (tracksFailed)
        {
            controller.Alarms.Raise(AlarmCode.TracksNotStored, 0);
        }
    }

    private bool Write(Snapshot snapshot)
    {
        StalledMs = controller.NowMs;
        Failed = !Slots.Write(snapshot.Write());
        if (!Failed)
        {
            storedFailedPoints = triedFailedPoints = snapshot.FailedPoints;
        }

        if (!Failed && snapshot.Tracks != null)
        {
            storedTracks = snapshot.Tracks;
            triedUseRevision = controller.Hump!.Tracks.UseRevision;
            tracksFailed = false;
        }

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

        storedTracks = snapshot.Tracks;
        storedTracks?.GiveTo(controller.Hump.Tracks);
        triedUseRevision = controller.Hump.Tracks.UseRevision;
        storedFailedPoints = triedFailedPoints = snapshot.FailedPoints;
        if (snapshot.Work.Length > 0)
        {
            WorkInHand.Carry(snapshot.OpenWork(), controller.Hump);
        }
        else
        {
            controller.Hump.PointsWatch.Recall(snapshot.FailedPoints);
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
