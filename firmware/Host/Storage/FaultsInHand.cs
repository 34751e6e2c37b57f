namespace YardController.Firmware.Host.Storage;

/// <summary>The faults that a controller knows of, for one that takes over. It could not see them until they had done harm again.</summary>
public static class FaultsInHand
{
    public static void Carry(Archive archive, Hump hump)
    {
        bool zoneUnknown = archive.Flag(hump.Zone.Unknown);
        bool outOfStep = archive.Flag(hump.Zone.OutOfStep);
        long failed = archive.Bits(hump.PointsWatch.Failed);
        long undetected = archive.Bits(hump.Blades.Undetected);
        if (archive.Reading && !archive.Failed)
        {
            hump.Recovery.TakeOver(zoneUnknown, outOfStep);
        }

        for (int points = 0; points < hump.Io.Points; points++)
        {
            int side = archive.Number(hump.Blades.Side[points], 0, 1);
            if (archive.Reading)
            {
                RestorePoints(hump, points, side, (failed & (1L << points)) != 0, (undetected & (1L << points)) != 0);
            }
        }

        for (int detector = 0; detector < hump.Io.Detectors; detector++)
        {
            if (archive.Flag(hump.DetectorWatch.HasFailed(detector)) && archive.Reading)
            {
                hump.DetectorWatch.Fail(detector);
            }
        }
    }

    /// <summary>No contact has been reported yet. Points that are sound again are found so when theirs is.</summary>
    private static void RestorePoints(Hump hump, int points, int side, bool failed, bool undetected)
    {
        hump.Blades.Lie(points, side);
        if (failed)
        {
            hump.PointsWatch.TakeFailedThrow(points);
        }

        if (undetected)
        {
            hump.PointsWatch.Look(points);
        }
    }
}
