using YardController.Simulator.Design.Methods;
using YardController.Simulator.Studies;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Design.Checks;

/// <summary>Sets a simulated shift of this yard beside Baumann's figures.</summary>
public static class CapacityCheck
{
    public const string ThisYard = "this yard, simulated";

    /// <summary>A hump that is slower than forming trains by gravity has lost its point.</summary>
    private const double SlowestUsefulP = 2.7;

    public static List<Capacity> Figures(PushRun push, double runningTimeS, Score? simulated)
    {
        double betweenMinutes = Baumann.LightRunMinutes(push.DistanceM + push.TrainLengthM) + (runningTimeS / 60);
        var works = simulated is null ? Baumann.Figures : Baumann.Figures.Prepend((Work: ThisYard, P: simulated.BaumannP));
        return [.. works.Select(work =>
        {
            double minutes = Baumann.Minutes(push.TrainWagons, work.P);
            double cycleMinutes = minutes + betweenMinutes;
            return new Capacity(work.Work, work.P, minutes, cycleMinutes, (int)(push.TrainWagons * push.ShiftHours * 60 / cycleMinutes));
        })];
    }

    public static Check Of(SimulatedShift shift) => Check.Of(
        "capacity",
        "Baumann's p",
        shift.Subject,
        SlowestUsefulP - shift.Score.BaumannP,
        "",
        $"p is {shift.Score.BaumannP:0.00}, at {shift.Score.WagonsPerHour:0} wagons an hour; a main hump had {Baumann.MainHumpP:0.0} and a secondary one {Baumann.SecondaryHumpP:0.0}.",
        $"The hump is slower than forming trains by gravity, at p = {SlowestUsefulP}",
        "See what stops the push with `yard study`",
        Verdict.Warning);
}
