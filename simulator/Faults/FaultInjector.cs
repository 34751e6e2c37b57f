using YardController.Simulator.Plant;
using YardController.Simulator.Rig;

namespace YardController.Simulator.Faults;

/// <summary>A rig's faults.</summary>
public sealed class FaultInjector(HumpRig rig)
{
    private readonly List<Fault> faults = [];

    /// <summary>Since the last <see cref="Reset"/>, the repaired ones too.</summary>
    public IReadOnlyList<Fault> All => faults;

    /// <summary>May be called at any moment. A fault of a cut needs its train to be placed.</summary>
    /// <exception cref="BadInputException">The train has no such cut, or the fault cannot befall it.</exception>
    public Fault Inject(FaultPlan plan)
    {
        FaultPlan.CheckYard(plan.Kind, rig.Plant.Yard, $"{plan}");
        if (plan.Kind.Target == FaultTarget.Cut)
        {
            CheckCut(plan);
        }

        var fault = new Fault(rig, plan);
        faults.Add(fault);
        plan.Kind.Prepare?.Invoke(fault);
        fault.Step();
        return fault;
    }

    /// <summary>Repairs every fault, and forgets it.</summary>
    public void Reset()
    {
        faults.ForEach(fault => fault.Repair());
        faults.Clear();
    }

    internal void Step()
    {
        for (int i = 0; i < faults.Count; i++)
        {
            faults[i].Step();
        }
    }

    private void CheckCut(FaultPlan plan)
    {
        List<TrueCut> cuts = [.. rig.Plant.Train.Cuts];
        int index = cuts.FindIndex(cut => cut.Listed.Number == plan.Number);
        if (index < 0)
        {
            throw FaultPlan.Refusal($"{plan}", $"the train has no cut {plan.Number}. Its last is {cuts.LastOrDefault()?.Listed.Number ?? 0}.");
        }

        if (!plan.Kind.Suits(cuts, index))
        {
            string need = plan.Kind.Needs switch
            {
                CutNeed.TwoWagons => " and has two wagons or more",
                CutNeed.Follower => " and is followed by another that may",
                _ => "",
            };
            throw FaultPlan.Refusal($"{plan}", $"choose a cut that may roll{need}.");
        }
    }
}
