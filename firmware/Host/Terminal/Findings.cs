using YardController.Firmware.Core;
using YardController.Firmware.Model;

namespace YardController.Firmware.Host.Terminal;

/// <summary>Says in plain words where the yard differs from its file, one finding a line, and only where enough cuts have shown it.</summary>
public sealed class Findings(LineWriter output)
{
    private const int LeastCuts = 10;

    // Smaller differences than these are not worth a technician's time.
    private const int ForcePercent = 10;
    private const int LevelPercent = 15;
    private const int StrokeMs = 150;
    private const int LagMs = 500;
    private const int SpeedMmPerS = 30;
    private const int PlaceMm = 40;
    private const int HeightMm = 25;
    private const int CurvePercent = 20;
    private const int WindMmPerS = 1500;
    private const int GradePpb = 300_000;

    /// <summary>The findings of the whole site come first, then three for each retarder, one for each track, and two for each detector.</summary>
    private const int Stages = BrakeCapacity.Stages;
    private const int DriverSpeed = Stages;
    private const int DriverLag = Stages + 1;
    private const int Sensing = Stages + 2;
    private const int Curves = Stages + 3;
    private const int Wind = Stages + 4;
    private const int Scatter = Stages + 5;
    private const int Recoupling = Stages + 6;
    private const int SiteItems = Stages + 7;

    private const int LooksPerPiece = 4;

    private readonly string stageLine = "found stage=% force_n=%: stage % presses with % kN where the file says %";
    private readonly string ownSpeedLine = "found driver_mm_per_s=%: the driver does not follow speed orders, and pushes at about % m/s";
    private readonly string speedLine = "found driver_mm_per_s=%: the driver pushes at % m/s when he is told %";
    private readonly string lagLine = "found lag_ms=%: the driver follows an order after % s where the file says %";
    private readonly string recouplingLine = "found wander_mm_per_s=%: the push wanders by % m/s, and cuts that it touches again stay coupled";
    private readonly string sensingLine = "found sensing_mm=%: a detector senses a wheel over % mm";
    private readonly string curvesLine = "found curve_factor=%: curves and points take % times their nominal loss";
    private readonly string windLine = "found wind_mm_per_s=%: cuts run as if the head wind were % m/s more than reported";
    private readonly string scatterLine = "found friction_spread=%: from cut to cut, friction differs by % per cent, and resistance % times as widely as usual";
    private readonly string levelLine = "found retarder=% level=%: retarder % has % per cent of the force in the file";
    private readonly string wornLine = "found retarder=% level=%: retarder % has % per cent of the force in the file, and once had %";
    private readonly string applyLine = "found retarder=% apply_ms=%: retarder % applies in % s where the file says %";
    private readonly string releaseLine = "found retarder=% release_ms=%: retarder % releases in % s where the file says %";
    private readonly string trackLine = "found track=% grade_error_ppm=%: cuts run down track % as if it fell % per mille more than drawn";
    private readonly string placeLine = "found detector=% offset_mm=%: detector % seems to be % mm % the crest than the file says";
    private readonly string heightLine = "found detector=% fall_mm=%: from detector % to detector % the rails fall % mm % than drawn";
    private readonly string[] places = ["nearer to", "further from"];
    private readonly string[] falls = ["less", "more"];

    private int next;

    public void Begin() => next = 0;

    /// <summary>Looks at a few things, and says at most one.</summary>
    /// <returns>Whether more is left to look at.</returns>
    public bool SayNext(Yard yard, Site site)
    {
        int tracksAt = SiteItems + (3 * yard.RetarderLeg.Length);
        int detectorsAt = tracksAt + yard.TrackLeg.Length;
        int end = detectorsAt + (2 * yard.DetectorMm.Length);
        for (int looks = 0; looks < LooksPerPiece && next < end && !output.Busy; looks++, next++)
        {
            if (next < Stages)
            {
                SayStage(yard, site.Brakes, next + 1);
            }
            else if (next < SiteItems)
            {
                SaySite(yard, site);
            }
            else if (next < tracksAt)
            {
                SayRetarder(yard, site.Brakes, (next - SiteItems) / 3, (next - SiteItems) % 3);
            }
            else if (next < detectorsAt)
            {
                SayTrack(site.Tracks, next - tracksAt);
            }
            else
            {
                SayDetector(site.Rails, (next - detectorsAt) >> 1, ((next - detectorsAt) & 1) == 0);
            }
        }

        return next < end;
    }

    private static int Rounded(int value, int step) => (value + (value < 0 ? -step >> 1 : step >> 1)) / step * step;

    private void SayStage(Yard yard, BrakeModel brakes, int stage)
    {
        int forceN = Rounded(brakes.UsualForceN(stage), 100);
        int fileN = yard.StageForceN[stage];
        if (brakes.Stage.Cuts(stage - 1) >= LeastCuts && Whole.Abs(forceN - fileN) * 100 > fileN * ForcePercent)
        {
            output.Say(stageLine).Number(stage).Number(forceN).Number(stage).Thousandths(forceN).Thousandths(fileN);
        }
    }

    private void SaySite(Yard yard, Site site)
    {
        DriverModel driver = site.Driver;
        WagonModel wagons = site.Wagons;
        int orderMmPerS = Rounded(driver.UsualOrderMmPerS, 100);
        int speedMmPerS = Rounded(driver.SpeedMmPerS(orderMmPerS), 10);
        switch (next)
        {
            case DriverSpeed when !driver.Obeys:
                output.Say(ownSpeedLine).Number(speedMmPerS).Thousandths(speedMmPerS);
                break;
            case DriverSpeed when driver.Error.Cuts() >= LeastCuts && Whole.Abs(speedMmPerS - orderMmPerS) >= SpeedMmPerS:
                output.Say(speedLine).Number(speedMmPerS).Thousandths(speedMmPerS).Thousandths(orderMmPerS);
                break;
            case DriverLag when driver.Obeys && driver.Lag.Cuts() >= LeastCuts && Whole.Abs(driver.LagMs - yard.PushLagMs) > LagMs:
                output.Say(lagLine).Number(driver.LagMs).Thousandths(Rounded(driver.LagMs, 100)).Thousandths(yard.PushLagMs);
                break;
            case Recoupling when driver.Couplings.Changes[0] > 0:
                output.Say(recouplingLine).Number(driver.WanderMmPerS).Thousandths(Rounded(driver.WanderMmPerS, 10));
                break;
            case Sensing when site.Rails.SensingLength.Cuts() >= LeastCuts:
                output.Say(sensingLine).Number(site.Rails.SensingMm).Number(Rounded(site.Rails.SensingMm, 10));
                break;
            case Curves when wagons.Curve.Cuts() >= LeastCuts && Whole.Abs(wagons.Curve.Changes[0]) > CurvePercent * 100:
                output.Say(curvesLine).Thousandths(wagons.Curve.Value() / 10).Thousandths(Rounded(wagons.Curve.Value() / 10, 100));
                break;
            case Wind when site.Tracks.Wind.Cuts() >= LeastCuts && Whole.Abs(site.Tracks.Wind.Value()) > WindMmPerS:
                output.Say(windLine).Number(site.Tracks.Wind.Value()).Thousandths(Rounded(site.Tracks.Wind.Value(), 100));
                break;
            case Scatter when wagons.FrictionSpread.Cuts() >= LeastCuts:
                output.Say(scatterLine).Thousandths(wagons.FrictionSpreadPpm / 1000).Number(wagons.FrictionSpreadPpm / 10_000).Thousandths(Rounded(wagons.ResistanceSpread.Value(), 100));
                break;
        }
    }

    private void SayRetarder(Yard yard, BrakeModel brakes, int retarder, int item)
    {
        if (item == 0)
        {
            int percent = brakes.LevelPpm(retarder) / 10_000;
            int firstPercent = brakes.FirstLevelPpm(retarder) / 10_000;
            bool worn = percent < firstPercent - ForcePercent;
            if (brakes.Strength.Cuts(retarder) >= LeastCuts && (worn || Whole.Abs(percent - 100) > LevelPercent))
            {
                output.Say(worn ? wornLine : levelLine).Number(retarder + 1).Thousandths(percent * 10).Number(retarder + 1).Number(percent).Number(firstPercent);
            }

            return;
        }

        int takesMs = (item == 1 ? brakes.ApplyMs : brakes.ReleaseMs)[retarder];
        int fileMs = (item == 1 ? yard.RetarderApplyMs : yard.RetarderReleaseMs)[retarder];
        if ((item == 1 ? brakes.Apply : brakes.Release).Cuts(retarder) >= LeastCuts >> 1 && Whole.Abs(takesMs - fileMs) > StrokeMs)
        {
            output.Say(item == 1 ? applyLine : releaseLine).Number(retarder + 1).Number(takesMs).Number(retarder + 1).Thousandths(Rounded(takesMs, 50)).Thousandths(fileMs);
        }
    }

    private void SayTrack(TrackModel tracks, int track)
    {
        int gradePpb = tracks.MeanGradePpb(track);
        if (tracks.TrackGrade.Cuts(track) >= LeastCuts && Whole.Abs(gradePpb) > GradePpb)
        {
            output.Say(trackLine).Number(track + 1).Number(gradePpb / 1000).Number(track + 1).Thousandths(Rounded(gradePpb / 1000, 50));
        }
    }

    private void SayDetector(RailModel rails, int detector, bool place)
    {
        Learned learned = place ? rails.Place : rails.Height;
        int offMm = learned.Changes[detector] / (1000 / RailModel.UmPerUnit);
        if (Whole.Abs(offMm) <= (place ? PlaceMm : HeightMm) || learned.Cuts(detector) < LeastCuts || (place && rails.EndsGap[detector]))
        {
            return;
        }

        output.Say(place ? placeLine : heightLine).Number(detector + 1).Number(offMm);
        if (!place)
        {
            output.Number(rails.StationBefore[detector] + 1);
        }

        output.Number(detector + 1).Number(Whole.Abs(offMm)).Text((place ? places : falls)[offMm > 0 ? 1 : 0]);
    }
}
