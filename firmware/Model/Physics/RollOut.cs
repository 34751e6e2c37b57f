using YardController.Firmware.Core;

namespace YardController.Firmware.Model;

/// <summary>
/// Carries a cut's head along its classification track, a stretch at a time: forwards to see how it
/// arrives, or backwards from an arrival to see how it must leave the retarder.
/// </summary>
public sealed class RollOut(YardTree tree, TrackModel tracks)
{
    /// <summary>Half a learned section, so that no stretch straddles two.</summary>
    private const int StretchMm = TrackModel.SectionMm / 2;

    /// <summary>Where the cut has got to. Rolling forwards, a head of 0 means that it stopped there.</summary>
    public int FrontMm;
    public int HeadUm;

    private Body? body;
    private int track;
    private int toMm;
    private int resistancePpb;
    private int windMmPerS;
    private int speedMmPerS;
    private int dropUm;

    public void Begin(Body cut, int onTrack, int rollingPpb, int headWindMmPerS, int fromFrontMm, int toFrontMm, int headUm)
    {
        body = cut;
        track = onTrack;
        resistancePpb = rollingPpb + tracks.LengthPpb(cut);
        windMmPerS = headWindMmPerS;
        FrontMm = fromFrontMm;
        toMm = toFrontMm;
        HeadUm = headUm;
        speedMmPerS = cut.SpeedMmPerS(headUm, 2000);
        dropUm = tree.DropUm(fromFrontMm - cut.CentreMm);
    }

    /// <returns>Whether the cut has got there, or has stopped.</returns>
    public bool Step()
    {
        Body cut = body!;
        int alongMm = Whole.Max(FrontMm - cut.CentreMm - tree.TrackStartMm[track], 0);
        int runMm = toMm - FrontMm;
        if (runMm > 0)
        {
            runMm = Whole.Min(runMm, StretchMm - (alongMm % StretchMm));
        }
        else if (alongMm > 0)
        {
            runMm = Whole.Max(runMm, -1 - ((alongMm - 1) % StretchMm));
        }

        int nextDropUm = tree.DropUm(FrontMm + runMm - cut.CentreMm);
        long steadyPpb = resistancePpb - tracks.GradePpb(track, alongMm + (runMm / 2));
        int steadyHeadUm = HeadUm + nextDropUm - dropUm - (int)(steadyPpb * runMm / 1_000_000);

        // The loss at the near end gives the speeds halfway and at the far end, which give Simpson's mean.
        int nearPpb = cut.SpeedLossPpb(speedMmPerS, windMmPerS, tracks.SpeedTermPpb);
        int roughUm = steadyHeadUm - (int)((long)nearPpb * runMm / 1_000_000);
        int middleMmPerS = cut.SpeedMmPerS((HeadUm + roughUm) >> 1, speedMmPerS);
        int middlePpb = cut.SpeedLossPpb(middleMmPerS, windMmPerS, tracks.SpeedTermPpb);
        int changeUm = (int)((long)(nearPpb - middlePpb) * runMm / 1_000_000);
        speedMmPerS = cut.SpeedMmPerS(roughUm + changeUm, middleMmPerS);
        int farPpb = cut.SpeedLossPpb(speedMmPerS, windMmPerS, tracks.SpeedTermPpb);
        int nextHeadUm = steadyHeadUm - (int)((nearPpb + (4L * middlePpb) + farPpb) * runMm / 6_000_000);

        if (nextHeadUm <= 0 && runMm > 0)
        {
            FrontMm += (int)((long)runMm * HeadUm / (HeadUm - nextHeadUm + 1));
            HeadUm = 0;
            return true;
        }

        FrontMm += runMm;
        HeadUm = Whole.Max(nextHeadUm, 0);
        dropUm = nextDropUm;
        return FrontMm == toMm;
    }
}
