using YardController.Firmware.Lists;
using YardController.Firmware.Prediction;

namespace YardController.Firmware.Coasting;

/// <summary>Times each cut's first wagon over the detectors far down the classification tracks.</summary>
public sealed class TrackDetectors(Hump hump)
{
    /// <summary>After a pause this long, a pulse starts the next cut even if the last was not counted out.</summary>
    private const int PauseMs = 30_000;

    // Per track, a few slots for the detectors that are counting. Two cuts and a long one rarely need more.
    private const int Slots = 4;

    private readonly ushort[] slotDetector = new ushort[hump.Yard.TrackLeg.Length * Slots];
    private readonly int[] slotSerial = new int[hump.Yard.TrackLeg.Length * Slots];
    private readonly byte[] slotAxles = new byte[hump.Yard.TrackLeg.Length * Slots];
    private readonly int[] firstMs = new int[hump.Yard.TrackLeg.Length * Slots];
    private readonly int[] lastMs = new int[hump.Yard.TrackLeg.Length * Slots];

    public void TakePulse(int detector, int track, int timeMs)
    {
        int slot = (track * Slots) + (detector % Slots);
        bool counting = slotDetector[slot] == detector && slotAxles[slot] > 0 && timeMs - lastMs[slot] < PauseMs;
        int atMm = hump.Yard.DetectorMm[detector];
        TrackRun? run = Find(track, counting ? slotSerial[slot] : -1, atMm);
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
        if (++slotAxles[slot] == axles && timeMs != firstMs[slot])
        {
            // The mean speed over the first wagon's wheelbase holds for the moment that its middle passed.
            int lengthMm = hump.List.WagonLengthCm[wagon] * 10;
            int wheelbaseMm = lengthMm - (2 * CutShape.OverhangMm(axles, lengthMm));
            int tookMs = timeMs - firstMs[slot];
            run.SeenMmPerS = Whole.Clamp(((wheelbaseMm * 1000) + (tookMs >> 1)) / tookMs, 1, 15_000);
            run.SeenFrontMm = atMm + (lengthMm >> 1);
            run.SeenMs = firstMs[slot] + (tookMs >> 1);
            run.Stale = true;
        }

        if (slotAxles[slot] >= run.Axles)
        {
            slotAxles[slot] = 0;
        }
    }

    /// <summary>The run with a serial, or for -1 the first that has not yet reached the detector.</summary>
    private TrackRun? Find(int track, int serial, int atMm)
    {
        TrackRun? found = null;
        for (TrackRun? run = hump.Tracks.Last[track]; run != null; run = run.Ahead)
        {
            if (serial >= 0 ? run.Serial == serial : run.ReachedMm < atMm)
            {
                found = run;
            }
        }

        return found;
    }
}
