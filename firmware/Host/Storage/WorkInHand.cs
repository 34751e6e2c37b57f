using YardController.Firmware.Core;
using YardController.Firmware.Model;

namespace YardController.Firmware.Host.Storage;

/// <summary>What the tower has entered, and would hate to enter again when a recording or a bench run restarts the controller.</summary>
public static class WorkInHand
{
    /// <summary>Of what follows the list. Release 0.1.0 wrote nothing there.</summary>
    private const int SupplementFormat = 1;

    /// <summary>The same, with the tracks that end at a care wagon.</summary>
    private const int CareFormat = 2;

    /// <summary>Of the alarms' groups, which follow that in turn.</summary>
    private const int GroupsFormat = 1;

    public static void Carry(Archive archive, Hump hump)
    {
        int windMmPerS = archive.Number(hump.Weather.ReportedWindMmPerS, -Weather.MaxWindMmPerS, Weather.MaxWindMmPerS);
        int temperatureC = archive.Number(hump.Weather.TemperatureC, -Weather.MaxTemperatureC, Weather.MaxTemperatureC);
        if (archive.Reading)
        {
            hump.Weather.Report(windMmPerS, temperatureC);
        }

        CarryTracks(archive, hump);
        bool zoneAlarm = CarryAlarms(archive, hump);
        var list = hump.List;
        int cuts = archive.Number(list.End - list.Head, 0, CutList.Capacity);
        for (int serial = list.Head; serial < list.Head + cuts; serial++)
        {
            CarryCut(archive, list, serial, hump.Yard.TrackLeg.Length);
        }

        if (archive.Reading && !archive.Failed)
        {
            list.Extend(list.Head + cuts - list.End);
        }

        long careTracks = hump.Tracks.CareTracks();
        int format = archive.Supplement(careTracks != 0 ? CareFormat : SupplementFormat);
        if (format is SupplementFormat or CareFormat)
        {
            hump.Tracks.MarkCare(format == CareFormat ? archive.Bits(careTracks) : 0);
            hump.Tracks.Doubt(archive.Bits(hump.Tracks.Unmeasured), archive.Bits(hump.Tracks.Unconfirmed));
            FaultsInHand.Carry(archive, hump);
            if (archive.Supplement(GroupsFormat) == GroupsFormat)
            {
                CarryGroups(archive, hump.Alarms);
                OverridesInHand.Carry(archive, hump.Overrides);
            }
        }
        else if (!archive.Failed)
        {
            hump.Recovery.TakeOver(zoneAlarm, outOfStep: false);
        }
    }

    private static void CarryTracks(Archive archive, Hump hump)
    {
        var tracks = hump.Tracks;
        for (int track = 0; track < tracks.Closed.Length; track++)
        {
            int lengthMm = hump.Yard.TrackLengthMm[track];
            int freeMm = archive.Number(Whole.Clamp(tracks.StandingFreeMm(track), 0, lengthMm), 0, lengthMm);
            bool closed = archive.Flag(tracks.Closed[track]);
            tracks.SetUse(track, closed, archive.Number(tracks.Redirect[track], 0, tracks.Closed.Length - 1));
            if (archive.Reading)
            {
                hump.RollOutWatch.SetFree(track, freeMm);
            }
        }
    }

    /// <summary>Alarms stay latched. Whether a cause lasts is for the new controller to find out.</summary>
    /// <returns>Whether one that was read says that the zone is unknown.</returns>
    private static bool CarryAlarms(Archive archive, Hump hump)
    {
        Alarms alarms = hump.Alarms;
        bool zoneUnknown = false;
        int count = archive.Number(alarms.Count, 0, Alarms.Capacity);
        for (int i = 0; i < count; i++)
        {
            int code = archive.Number(alarms.Code[i], 1, alarms.Kinds.Length);
            int subject = archive.Number(alarms.Subject[i]);
            int raisedMs = archive.Number(alarms.RaisedMs[i]);
            if (archive.Reading)
            {
                alarms.TakeOver(code, subject, raisedMs);
                zoneUnknown |= code == AlarmCode.ZoneUnknown;
            }
        }

        return zoneUnknown;
    }

    /// <summary>Each alarm is named again, since the new controller's list has them in other places.</summary>
    private static void CarryGroups(Archive archive, Alarms alarms)
    {
        int count = archive.Number(alarms.Count, 0, Alarms.Capacity);
        for (int i = 0; i < count; i++)
        {
            int code = archive.Number(alarms.Code[i], 1, alarms.Kinds.Length);
            int subject = archive.Number(alarms.Subject[i]);
            int group = archive.Number(alarms.Groups.Number[i], 1, AlarmGroups.MaxNumber);
            bool isCause = archive.Flag(alarms.Groups.IsCause[i]);
            if (archive.Reading)
            {
                alarms.TakeOverGroup(code, subject, group, isCause);
            }
        }

        alarms.Groups.ReviewAll(alarms.Count);
    }

    private static void CarryCut(Archive archive, CutList list, int serial, int tracks)
    {
        int at = serial & CutList.Mask;
        var cut = new DraftCut();
        cut.Begin(archive.Number(list.Number[at]), archive.Number(list.Track[at], 0, tracks - 1), archive.Number(list.Flags[at], 0, CutList.StartsTrain | CutList.Protect));
        int wagons = archive.Number(list.Wagons[at], 1, CutList.MaxWagons);
        for (int wagon = at * CutList.MaxWagons; cut.Wagons < wagons; wagon++)
        {
            cut.AddWagon(
                archive.Number(list.WagonAxles[wagon], 2, CutList.MaxWagonAxles),
                archive.Number(list.WagonLengthCm[wagon], 1, ushort.MaxValue),
                archive.Number(list.WagonMass10Kg[wagon], 1, ushort.MaxValue));
        }

        if (archive.Reading)
        {
            list.Put(cut, serial, 0);
        }
    }
}
