using YardController.Firmware.State;

namespace YardController.Firmware.Host.Telemetry;

/// <summary>Where each rolling cut and the head of the train are believed to be, in every second sample.</summary>
public sealed class CutSource(Hump hump, RecordLine line) : Source(hump, line)
{
    private bool resting;

    /// <summary>Cuts leave the pool between pieces, so the place in it is no guide to what has been sent.</summary>
    private int sentSerial;
    private int next;

    public override bool Sample(int piece, int sampleMs)
    {
        if (piece == 0)
        {
            resting = !resting;
            sentSerial = -1;
            next = 0;
        }

        if (resting)
        {
            return false;
        }

        RollingCuts cuts = Hump.Cuts;
        while (next > 0 && (next > cuts.Count || cuts.All[next - 1].Serial > sentSerial))
        {
            next--;
        }

        if (next < cuts.Count && next <= cuts.Rolling)
        {
            Send(cuts.All[next++], sampleMs);
        }

        if (next < cuts.Count && next <= cuts.Rolling)
        {
            return true;
        }

        Line.Begin(Record.CutsEnd);
        return false;
    }

    private void Send(RollingCut cut, int sampleMs)
    {
        int frontCm = cut.Pushed ? Hump.Train.FrontMmAt(sampleMs) / 10 : cut.Motion.FrontUmAt(sampleMs) / 10_000;
        int speedCmPerS = cut.Pushed ? Hump.Train.SpeedMmPerS / 10 : cut.Motion.SpeedUmPerS / 10_000;
        sentSerial = cut.Serial;
        Line.Begin(Record.Cut).Add(cut.Serial, 2).Add(cut.Track, 1).Add(cut.Shape.LengthMm / 100, 2)
            .Add(frontCm + Record.FrontOffsetCm, 3).Add(speedCmPerS + Record.SpeedOffsetCmPerS, 2);
    }
}
