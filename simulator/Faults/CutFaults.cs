using YardController.Simulator.Plant;

namespace YardController.Simulator.Faults;

/// <summary>Faults that change how a cut runs.</summary>
internal static class CutFaults
{
    private const double GreasyGrip = 0.3;
    private const double GreasedBeams = 0.5;
    private const double HandBrakeNPerKN = 10;

    /// <summary>Stops a cut from 5 m/s in about 9 m.</summary>
    private const double BindingNPerKN = 150;
    private const double RollbackMPerS = 2;

    /// <summary>Each later cut that a retarder brakes wipes half of the remaining grease off its beams.</summary>
    public static IEnumerable<Func<bool>> Greasy(Fault fault)
    {
        YardPlant plant = fault.Plant;
        TrueCut greasy = CutOf(fault);
        greasy.Defects.Grip = GreasyGrip;
        fault.Remedy = () => greasy.Passes.ForEach(pass => plant.Retarders[pass.Retarder].Cleanness = 1);

        IEnumerable<(TrueCut Cut, RetarderPass Pass)> Finished() =>
            plant.Train.Cuts.SelectMany(cut => cut.Passes.Where(pass => pass.ExitMPerS is not null).Select(pass => (cut, pass)));
        HashSet<RetarderPass> seen = [.. Finished().Select(each => each.Pass)];
        while (!fault.Repaired)
        {
            yield return fault.After(0.2);
            fault.Touch(greasy.Passes.Any(pass => pass.Braked && !seen.Contains(pass)));
            foreach (var (cut, pass) in Finished().Where(each => seen.Add(each.Pass) && each.Pass.Braked))
            {
                TrueRetarder retarder = plant.Retarders[pass.Retarder];
                retarder.Cleanness = cut == greasy ? GreasedBeams : (1 + retarder.Cleanness) / 2;
            }
        }
    }

    public static IEnumerable<Func<bool>> HandBrake(Fault fault)
    {
        TrueCut cut = CutOf(fault);
        Brake(fault, cut, HandBrakeNPerKN);
        yield return fault.TouchesWhen(() => IsRolling(cut));
    }

    public static IEnumerable<Func<bool>> StallInPoints(Fault fault)
    {
        TrueCut cut = CutOf(fault);
        int leg = cut.Body?.Leg ?? 0;
        yield return fault.TouchesWhen(() => IsRolling(cut) && cut.Body!.Leg != leg);
        Brake(fault, cut, BindingNPerKN);
    }

    public static IEnumerable<Func<bool>> StallInRetarder(Fault fault)
    {
        TrueCut cut = CutOf(fault);
        int passes = cut.Passes.Count;
        yield return fault.TouchesWhen(() => IsRolling(cut) && cut.Passes.Count > passes);
        Brake(fault, cut, BindingNPerKN);
    }

    public static IEnumerable<Func<bool>> Rollback(Fault fault)
    {
        TrueCut cut = CutOf(fault);
        Yards.Points first = fault.Plant.Yard.Points[0];
        yield return fault.TouchesWhen(() => IsRolling(cut) && cut.RearM > first.ToeM + first.ClearanceM);
        Change(cut, defects => defects.SetBackNPerKN = BindingNPerKN);
        fault.Remedy = () => Change(cut, defects => defects.SetBackNPerKN = 0);

        // A cut that has coupled to heavier ones may never reach the speed.
        Func<bool> longEnough = fault.After(15);
        yield return () => cut.Body?.SpeedMPerS <= -RollbackMPerS || longEnough();
        fault.Repair();
    }

    /// <summary>A cut that has been set aside in the meantime is still found, and the fault then comes to nothing.</summary>
    public static TrueCut CutOf(Fault fault) =>
        fault.Plant.Train.Cuts.Concat(fault.Plant.Train.SetAside).First(cut => cut.Listed.Number == fault.Plan.Number);

    public static bool IsRolling(TrueCut cut) => cut.Body is { Pushed: false, SpeedMPerS: not 0 };

    private static void Brake(Fault fault, TrueCut cut, double nPerKN)
    {
        Change(cut, defects => defects.BrakeNPerKN = nPerKN);
        fault.Remedy = () => Change(cut, defects => defects.BrakeNPerKN = 0);
    }

    private static void Change(TrueCut cut, Action<CutDefects> change)
    {
        change(cut.Defects);
        cut.Body?.Refresh();
    }
}
