using YardController.Firmware.Host.SelfTest;
using YardController.Firmware.Model;

namespace YardController.Firmware.Host.Terminal;

/// <summary>How well each device does its job, and what has been learned of the yard.</summary>
public sealed class HealthCommands(SerialConsole console) : CommandSet(console)
{
    private const int Health = 0;
    private const int Learned = 1;
    private const int SelfTest = 2;
    private const int DetectorsPerPiece = 30;
    private const int Thousand = 1000;

    private readonly string cycleLine = "cycle overruns=% longest_ms=%";
    private readonly string retarderLine = "retarder=% quotient=% strength=% stage=%";
    private readonly string pointsLine = "points=% last_throw_ms=% longest_throw_ms=% nominal_ms=%";
    private readonly string detectorLine = "detector=% missed=% stray=%";
    private readonly string detectorsLine = "detectors=% faultless=%";
    private readonly string siteLine = "site day_ppm=% speed_term_ppm=%";
    private readonly string gradeLine = "track=% from_m=% grade_error_ppm=%";
    private readonly Findings findings = new(console.Output);
    private readonly BoardTest boardTest = new(console);
    private int next;
    private int faulty;

    public override Command[] Declarations() =>
    [
        new(Health, Needs.Yard, "health", "Show cycle overruns, brake quotients, throw times and detectors' misses"),
        new(Learned, Needs.Yard, "learned [TRACK]", "Say where the yard differs from its file, or show a track's learned grades"),
        new(SelfTest, Needs.Idle, "selftest", "Measure the board's memory, speed, bus, flash and ring, and judge each"),
    ];

    public override bool Run(int id, int piece) => id == Health ? SayHealth(piece) : id == Learned ? SayLearned(piece) : boardTest.Run(piece);

    private bool SayHealth(int piece)
    {
        var hump = Hump;
        int retarder = piece - 1;
        int points = retarder - hump.Io.Retarders;
        if (piece == 0)
        {
            Output.Say(cycleLine).Number(Controller.Overruns).Number(Controller.LongestCycleMs);
            next = faulty = 0;
        }
        else if (points < 0)
        {
            Output.Say(retarderLine).Number(piece).Thousandths(hump.Brakes.QuotientPerMille[retarder])
                .Thousandths(hump.Site.Brakes.LevelPpm(retarder) / Thousand).Number(hump.Retarders.Stage[retarder]);
        }
        else if (points < hump.Io.Points)
        {
            Output.Say(pointsLine).Number(points + 1).Number(hump.Points.LastThrowMs[points])
                .Number(hump.Points.LongestThrowMs[points]).Number(hump.Yard.PointsThrowMs[points]);
        }
        else if (next < hump.Io.Detectors)
        {
            SayNextFaultyDetector();
        }
        else
        {
            Output.Say(detectorsLine).Number(next).Number(next - faulty);
            return false;
        }

        return true;
    }

    private void SayNextFaultyDetector()
    {
        byte[] missed = Hump.DetectorWatch.Missed;
        byte[] stray = Hump.DetectorWatch.Stray;
        int at = next;
        int end = at + DetectorsPerPiece < missed.Length ? at + DetectorsPerPiece : missed.Length;
        while (at < end && missed[at] + stray[at] == 0)
        {
            at++;
        }

        if (at < end)
        {
            Output.Say(detectorLine).Number(at + 1).Number(missed[at]).Number(stray[at++]);
            faulty++;
        }

        next = at;
    }

    private bool SayLearned(int piece)
    {
        var site = Hump.Site;
        if (Request.Count == 1 && piece > 0)
        {
            return findings.SayNext(Hump.Yard, site);
        }

        if (Request.Count == 1)
        {
            findings.Begin();
            Output.Say(siteLine).Thousandths(site.Wagons.DayPpb).Thousandths(site.Tracks.SpeedTermPpb);
            return true;
        }

        int track = Request.Track(1, Hump.Yard);
        int fromMm = piece * TrackModel.SectionMm;
        if (!Request.Failed)
        {
            Output.Say(gradeLine).Number(track + 1).Thousandths(fromMm).Thousandths(site.Tracks.GradePpb(track, fromMm));
        }

        return fromMm + TrackModel.SectionMm < Hump.Yard.TrackLengthMm[track];
    }
}
