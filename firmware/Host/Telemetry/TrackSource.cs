using YardController.Firmware.Core;
using YardController.Firmware.State;

namespace YardController.Firmware.Host.Telemetry;

/// <summary>The classification tracks and the cuts that coast in them. A run is sent when it changes, and its track with it.</summary>
public sealed class TrackSource(Hump hump, RecordLine line) : Source(hump, line)
{
    private const int TracksPerSample = 8;
    private const int RunsPerSample = 8;
    private const int LargestOfTwoDigits = 4095;

    private readonly TrackLedger tracks = hump.Tracks;

    /// <summary>For each run, a sum of what was last sent.</summary>
    private readonly int[] sent = new int[hump.Tracks.Runs.Length];
    private int nextRun;
    private int runsLeft;
    private int nextTrack;
    private int changedRun = -1;
    private int changedTrack = -1;

    public override void Resend()
    {
        System.Array.Clear(sent, 0, sent.Length);
        ResendTracks();
    }

    /// <summary>What commands do to a track is not watched for.</summary>
    public void ResendTracks() => nextTrack = 0;

    public override bool Sample(int piece, int sampleMs)
    {
        runsLeft = piece == 0 ? RunsPerSample : runsLeft;
        if (changedRun >= 0)
        {
            SendRun(changedRun, tracks.Runs[changedRun]);
            changedRun = -1;
        }
        else if (changedTrack >= 0)
        {
            SendTrack(changedTrack);
            changedTrack = -1;
        }
        else if (nextTrack < tracks.Closed.Length && piece < TracksPerSample)
        {
            SendTrack(nextTrack++);
        }
        else
        {
            FindChange();
        }

        return runsLeft > 0 || changedTrack >= 0;
    }

    private void FindChange()
    {
        while (runsLeft > 0 && changedRun < 0)
        {
            runsLeft--;
            Hump.Budget.Spend(Prices.RunLook);
            int at = nextRun = (nextRun + 1) % sent.Length;
            TrackRun run = tracks.Runs[at];
            int sum = run.Coasting ? run.TimeMs + run.RestMm + run.SlowingUmPerS2 : run.Serial + 1;
            if (sum != sent[at])
            {
                sent[at] = sum;
                changedRun = at;
                changedTrack = run.Track;
            }
        }
    }

    private void SendRun(int slot, TrackRun run)
    {
        if (!run.Coasting)
        {
            Line.Begin(Record.RunEnd).Add(slot, 1);
            return;
        }

        Line.Begin(Record.Run).Add(slot, 1).Add(run.Serial, 2).Add(run.Track, 1).Add(run.LengthMm / 100, 2)
            .Add(run.FrontMm / 100, 3).Add(run.FrontMmPerS / 10, 2).Add(run.TimeMs, 4)
            .Add(Whole.Clamp(run.SlowingUmPerS2 / 100, 0, LargestOfTwoDigits), 2).Add(run.RestMm / 100, 3);
    }

    private void SendTrack(int track)
    {
        // There is one set of points fewer than tracks, and each rides with the track of its number.
        int side = track < Hump.Io.Points ? Hump.Blades.Side[track] : 0;
        Line.Begin(Record.Track).Add(track, 1).Add(Whole.Max(tracks.StandingFreeMm(track), 0) / 100, 3)
            .Add(Whole.Max(tracks.FreeMm(track), 0) / 100, 3).Add(tracks.Redirect[track], 1).Add((side << 1) | (tracks.Closed[track] ? 1 : 0), 1);
    }
}
