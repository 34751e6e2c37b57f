using YardController.Hal;

namespace YardController.Simulator.Faults;

/// <summary>A fault of the weigh rail touches a cut when an axle comes onto the rail.</summary>
internal static class WeighRailFaults
{
    public static IEnumerable<Func<bool>> Dead(Fault fault) => Hold(fault, [.. Enumerable.Range(0, IoMap.WeighRailInputs)], high: false);

    /// <summary>The highest contact is the worst to stick, since it makes an empty wagon seem loaded.</summary>
    public static IEnumerable<Func<bool>> Stuck(Fault fault) => Hold(fault, [IoMap.WeighRailInputs - 1], high: true);

    private static IEnumerable<Func<bool>> Hold(Fault fault, int[] contacts, bool high)
    {
        void Force(bool? level) => Array.ForEach(contacts, contact => fault.Plant.Inputs.Force(fault.Plant.Map.WeighRailInput + contact, level));
        Force(high);
        fault.Remedy = () => Force(null);
        yield return fault.TouchesWhenGrown(() => fault.Plant.WeighRail!.Weighings);
    }
}
