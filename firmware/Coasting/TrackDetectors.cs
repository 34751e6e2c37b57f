using YardController.Firmware.Lists;
using YardController.Firmware.Prediction;

namespace YardController.Firmware.Coasting;

/// <summary>Times each cut's first wagon over the detectors far down the classification tracks.</summary>
public sealed class TrackDetectors(Hump hump)
{
    /// <summary>After a pause this long, a pulse starts the next cut even if the last was not counted out.</summary>
    private const int PauseMs = 30_000;

    private const int BogieErrorMm = 300;

    /// <summary>Each track has this many counters, which its detectors share in turn. Two are rarely wanted for one.</summary>
    private const int Slots = 4;

    private readonly ushort[] slotDetector = new ushort[hump.Yard.TrackLeg.Length * Slots];
    private readonly int[] slotSerial = new int[hump.Yard.TrackLeg.Length * Slots];
    private readonly byte[] slotAxles = new byte[hump.Yard.TrackLeg.Length * Slots];
    private readonly int[] firstMs = new int[hump.Yard.TrackLeg.Length * Slots];
    private readonly int[] secondMs = new int[hump.Yard.TrackLeg.Length * Slots];
    private readonly int[] lastMs = new int[hump.Yard.TrackLeg.Length * Slots];

    public void TakePulse(int detector, int track, int timeMs)
    {
        int slot = (track * Slots) + (detector % Slots);
        bool counting = slotDetector[slot] == detector && slotAxles[slot] > 0 && timeMs - lastMs[slot] < PauseMs;
        int atMm = hump.Yard.DetectorMm[detector];
        TrackRun? run = Find(track, counting ? slotSerial[slot] : -1, atMm, timeMs);
        lastMs[slot] = timeMs;
        if (run == null)
        {
            slotAxles[slot] = 0;
            return;
        }

        if (!counting)
        {
            slotDetector[slot] = (ushort)detector;
            slotSerial[slot] = run.Serial;
            slotAxles[slot] = 0;
            firstMs[slot] = timeMs;
            run.ReachedMm = atMm;
        }

        int wagon = (run.Serial & CutList.Mask) * CutList.MaxWagons;
        int axles = hump.List.WagonAxles[wagon];
        if (++slotAxles[slot] == 2)
        {
            secondMs[slot] = timeMs;
        }

        if (slotAxles[slot] == axles && timeMs != firstMs[slot])
        {
            // The mean speed over the first wagon's wheelbase holds for the moment that its middle passed.
            int lengthMm = hump.List.WagonLengthCm[wagon] * 10;
            int wheelbaseMm = lengthMm - (2 * CutShape.OverhangMm(axles, lengthMm));
            int tookMs = timeMs - firstMs[slot];

            // The first bogie's two axles show whether this was that wagon, at a steady speed.
            int bogieMm = (int)((long)wheelbaseMm * (secondMs[slot] - firstMs[slot]) / tookMs);
            if (axles < 4 || Whole.Abs(bogieMm - CutShape.BogieMm) < BogieErrorMm)
            {
                run.SeenMmPerS = Whole.Clamp(((wheelbaseMm * 1000) + (tookMs >> 1)) / tookMs, 1, 15_000);
                run.SeenFrontMm = atMm + (lengthMm >> 1);
                run.SeenMs = firstMs[slot] + (tookMs >> 1);
                run.Stale = true;
            }
        }

        if (slotAxles[slot] >= run.Axles)
        {
            slotAxles[slot] = 0;
        }
    }

    /// <summary>The first detector that a run has not reached; beyond every track's end if there is none.</summary>
    public int NextMm(TrackRun run)
    {
        int[] detectorMm = hump.Yard.DetectorMm;
        int afterMm = Whole.Max(run.ReachedMm, run.FrontMm);
        int nextMm = int.MaxValue / 2;
        for (int detector = hump.Tree.LastDetector[run.Track]; detector >= 0 && detectorMm[detector] > afterMm && detectorMm[detector] < nextMm; detector--)
        {
            nextMm = detectorMm[detector];
        }

        return nextMm;
    }

    private static bool CanReach(TrackRun run, int atMm, int timeMs) =>
        run.FrontMmPerS > 0 && run.FrontMm + 15_000 + ((run.FrontMmPerS + 600L) * (timeMs - run.TimeMs) / 1000) > atMm;

    /// <summary>The run with a serial, or for -1 the first that has yet to reach the detector and can have got there.</summary>
    private TrackRun? Find(int track, int serial, int atMm, int timeMs)
    {
        TrackRun? found = null;
        for (TrackRun? run = hump.Tracks.Last[track]; run != null; run = run.Ahead)
        {
            if (serial >= 0 ? run.Serial == serial : run.ReachedMm < atMm && CanReach(run, atMm, timeMs))
            {
                found = run;
            }
        }

        return found;
    }
}
