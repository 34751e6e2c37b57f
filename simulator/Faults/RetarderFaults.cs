using YardController.Simulator.Plant;

namespace YardController.Simulator.Faults;

/// <summary>A retarder's fault touches a cut when the cut gets another force than the valves ask for.</summary>
internal static class RetarderFaults
{
    private const double AirLastsS = 20;

    public static IEnumerable<Func<bool>> Weaken(Fault fault, double strength)
    {
        TrueRetarder retarder = fault.Plant.Retarders[fault.Index];
        retarder.Strength = strength;
        fault.Remedy = () => retarder.Strength = 1;
        yield return fault.TouchesWhenGrown(() => retarder.Applications);
    }

    public static IEnumerable<Func<bool>> AirLost(Fault fault)
    {
        TrueRetarder retarder = fault.Plant.Retarders[fault.Index];
        fault.Remedy = () => retarder.Strength = 1;
        Func<bool> applied = fault.TouchesWhenGrown(() => retarder.Applications);
        while (retarder.Strength > 0)
        {
            retarder.Strength = Math.Max(0, retarder.Strength - (YardPlant.StepS / AirLastsS));
            yield return fault.After(YardPlant.StepS);
            applied();
        }

        yield return applied;
    }

    public static IEnumerable<Func<bool>> StuckOn(Fault fault)
    {
        TrueRetarder retarder = fault.Plant.Retarders[fault.Index];
        retarder.LeastStage = 1;
        fault.Remedy = () => retarder.LeastStage = 0;
        yield return fault.TouchesWhenGrown(() => retarder.UnwantedApplications);
    }
}
