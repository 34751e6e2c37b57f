using YardController.Hal;
using YardController.Simulator.Plant;

namespace YardController.Simulator.Faults;

/// <summary>A fault of the points touches a cut when it spoils a throw, hides the blades from a cut, or denies a cut its way.</summary>
internal static class PointsFaults
{
    private const double Slowness = 4;

    public static IEnumerable<Func<bool>> Slow(Fault fault)
    {
        PointMachine points = fault.Plant.Points[fault.Index];
        points.Slowness = Slowness;
        fault.Remedy = () => points.Slowness = 1;
        yield return fault.TouchesWhen(() => points.InMidThrow);
    }

    public static IEnumerable<Func<bool>> Blocked(Fault fault)
    {
        PointMachine points = fault.Plant.Points[fault.Index];
        yield return () => !points.InMidThrow;
        points.BlockedSide = 1 - points.Side;
        fault.Remedy = () => points.BlockedSide = null;
        yield return fault.TouchesWhen(() => points.InMidThrow);
    }

    public static IEnumerable<Func<bool>> Undetected(Fault fault)
    {
        void ForceContacts(bool? high)
        {
            fault.Plant.Inputs.Force(fault.Plant.Map.PointsInput(fault.Index, 0), high);
            fault.Plant.Inputs.Force(fault.Plant.Map.PointsInput(fault.Index, 1), high);
        }

        ForceContacts(false);
        fault.Remedy = () => ForceContacts(null);
        yield return fault.TouchesWhenGrown(() => fault.Plant.Points[fault.Index].Passes);
    }

    public static IEnumerable<Func<bool>> Locked(Fault fault)
    {
        YardPlant plant = fault.Plant;
        PointMachine points = plant.Points[fault.Index];
        void Lock(bool locked)
        {
            points.Locked = locked;
            plant.Inputs.Set(plant.Map.PointsInput(fault.Index, IoMap.LockContact), locked);
        }

        bool IsDenied(Body body) => !body.Pushed && body.FirstAxleM < points.Layout.ToeM
            && plant.Routes[body.Cuts[0].Listed.Track - 1].Takes(Route.LegBeyond(fault.Index, 1 - points.Side));

        Lock(true);
        fault.Remedy = () => Lock(false);
        yield return fault.TouchesWhen(() => !points.InMidThrow && plant.Rails.Bodies.Any(IsDenied));
    }
}
