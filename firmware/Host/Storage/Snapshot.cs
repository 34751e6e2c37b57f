using YardController.Firmware.Core;
using YardController.Firmware.Model;

namespace YardController.Firmware.Host.Storage;

/// <summary>The contents of a slot or a backup: a yard, settings by name, and the values learned on that yard.</summary>
public sealed class Snapshot(Yard yard)
{
    private const int UsualBytes = 6144;
    private const int MaxSettings = 255;

    /// <summary>Of the last part, when there are failed points: those, and then the tracks if there are any. Otherwise that part is the tracks' own.</summary>
    private const int FailedPointsFormat = 2;

    public readonly Yard Yard = yard;
    public string[] SettingNames = new string[0];
    public int[] SettingValues = new int[0];

    /// <summary>What the <see cref="Learned"/> values mean. Those of another layout are dropped, and learned again.</summary>
    public int LearnedLayout;
    public int[] Learned = new int[0];

    /// <summary>The <see cref="WorkInHand"/>, which only passes from one controller to the next and is never stored.</summary>
    public byte[] Work = new byte[0];

    /// <summary>Null in a backup, and on a board that has never been in service. It comes last, where earlier releases do not look.</summary>
    public TrackRecord? Tracks;

    /// <summary>A bit for each set of points that has failed a throw. None in a backup.</summary>
    public long FailedPoints;

    /// <returns>Null unless the contents are complete and their yard passes every check.</returns>
    public static Snapshot? Read(byte[] contents)
    {
        var archive = new Archive(contents);
        var snapshot = new Snapshot(YardFormat.Read(archive));
        snapshot.Carry(archive);
        return archive.Failed || YardCheck.FindProblem(snapshot.Yard) != null ? null : snapshot;
    }

    public byte[] Write()
    {
        var archive = new Archive(UsualBytes);
        YardFormat.Write(archive, Yard);
        Carry(archive);
        return archive.Written();
    }

    public void TakeTracks(TrackRecord? tracks) => Tracks = tracks;

    public void TakeFailedPoints(long points) => FailedPoints = points;

    public void TakeSettings(Setting[] settings)
    {
        SettingNames = new string[settings.Length];
        SettingValues = new int[settings.Length];
        for (int i = 0; i < settings.Length; i++)
        {
            SettingNames[i] = settings[i].Name;
            SettingValues[i] = settings[i].Value;
        }
    }

    /// <summary>A setting that is missing, or whose range has since shrunk, gets its standard value.</summary>
    public void GiveSettings(Setting[] settings)
    {
        foreach (var setting in settings)
        {
            setting.Set(setting.Standard);
            for (int i = 0; i < SettingNames.Length; i++)
            {
                if (SettingNames[i] == setting.Name && SettingValues[i] >= setting.Least && SettingValues[i] <= setting.Most)
                {
                    setting.Set(SettingValues[i]);
                }
            }
        }
    }

    /// <summary>An archive to read the <see cref="Work"/> from.</summary>
    public Archive OpenWork()
    {
        byte[] copy = new byte[Work.Length];
        System.Array.Copy(Work, copy, copy.Length);
        return new Archive(copy);
    }

    private void Carry(Archive archive)
    {
        int settings = archive.Number(SettingNames.Length, 0, MaxSettings);
        int learned = archive.Number(Learned.Length, 0, Envelope.MaxBytes);
        int work = archive.Number(Work.Length, 0, Envelope.MaxBytes);
        if (archive.Reading)
        {
            SettingNames = new string[settings];
            SettingValues = new int[settings];
            Learned = new int[learned];
            Work = new byte[work];
        }

        for (int i = 0; i < settings; i++)
        {
            SettingNames[i] = archive.Text(SettingNames[i] ?? "");
        }

        archive.Numbers(SettingValues);
        LearnedLayout = archive.Number(LearnedLayout);
        archive.Numbers(Learned);
        archive.Block(Work);
        int format = FailedPoints != 0 ? FailedPointsFormat : Tracks != null ? TrackRecord.Format : 0;
        format = archive.Reading || format != 0 ? archive.Supplement(format) : 0;
        if (format == FailedPointsFormat)
        {
            FailedPoints = archive.Bits(FailedPoints);
            format = archive.Number(Tracks != null ? TrackRecord.Format : 0, 0, int.MaxValue);
        }

        if (format != 0)
        {
            Tracks ??= new TrackRecord();
        }

        // A record from a later release is left empty, and so fits no yard: every track is then asked for.
        if (format == TrackRecord.Format)
        {
            Tracks!.Carry(archive);
        }
    }
}
