using YardController.Hal;
using YardController.Simulator.Plant;

namespace YardController.Simulator.Faults;

/// <summary>A detector's fault touches a cut when an axle passes it, or when its false pulse falls near one.</summary>
internal static class DetectorFaults
{
    private const double PulseS = 0.04;
    private const double NearM = 10;

    public static IEnumerable<Func<bool>> Hold(Fault fault, bool high)
    {
        Force(fault, high);
        yield return AxlePasses(fault);
    }

    public static IEnumerable<Func<bool>> Chatter(Fault fault)
    {
        Func<bool> axlePasses = AxlePasses(fault);
        Draw draws = fault.Plant.Site.Draws.For(DrawTopic.Fault).For(fault.Index);
        for (long change = 0; !fault.Repaired; change++)
        {
            Force(fault, change % 2 == 0);
            yield return fault.After(draws.For(change).Uniform(0.02, 0.2));
            axlePasses();
        }
    }

    public static IEnumerable<Func<bool>> Miss(Fault fault)
    {
        yield return Uncovered(fault);
        Force(fault, false);
        yield return AxlePasses(fault);
        yield return Uncovered(fault);
        fault.Repair();
    }

    public static IEnumerable<Func<bool>> Pulse(Fault fault)
    {
        yield return () => !fault.Plan.Aimed || CutIsNear(fault);
        yield return Uncovered(fault);
        fault.Touch(CutIsNear(fault));
        Force(fault, true);
        yield return fault.After(PulseS);
        fault.Repair();
    }

    private static int Input(Fault fault) => IoMap.FirstDetectorInput + fault.Index;

    private static Func<bool> AxlePasses(Fault fault) => fault.TouchesWhenGrown(() => fault.Plant.Inputs.TrueRises(Input(fault)));

    private static Func<bool> Uncovered(Fault fault) => () => !fault.Plant.Inputs.IsTrulyHigh(Input(fault));

    private static void Force(Fault fault, bool high)
    {
        fault.Plant.Inputs.Force(Input(fault), high);
        fault.Remedy ??= () => fault.Plant.Inputs.Force(Input(fault), null);
    }

    private static bool CutIsNear(Fault fault)
    {
        Yards.Detector detector = fault.Plant.Yard.Detectors[fault.Index];
        return fault.Plant.Rails.Bodies.Any(body => body.SpeedMPerS != 0 && body.Route.Takes(detector.Leg)
            && body.FrontM + NearM > detector.PositionM && body.RearM - NearM < detector.PositionM);
    }
}
