using YardController.Simulator.Plant;
using YardController.Simulator.Rig;

namespace YardController.Simulator.Faults;

/// <summary>One injected fault, from its start to its repair.</summary>
public sealed class Fault
{
    private IEnumerator<Func<bool>>? script;
    private Func<bool>? awaited;

    internal Fault(HumpRig rig, FaultPlan plan)
    {
        Rig = rig;
        Plan = plan;
        awaited = After(plan.AfterS);
    }

    public FaultPlan Plan { get; }

    /// <summary>By the plant's clock; null until then.</summary>
    public double? StartedS { get; private set; }

    /// <summary>When it first touched a cut, by the truth; null if it has not.</summary>
    public double? EffectiveS { get; private set; }

    public bool Effective => EffectiveS is not null;

    public bool Repaired { get; private set; }

    internal HumpRig Rig { get; }

    internal YardPlant Plant => Rig.Plant;

    /// <summary>Of the device in the yard's lists.</summary>
    internal int Index => Plan.Number - 1;

    /// <summary>Undoes what the script has done.</summary>
    internal Action? Remedy { get; set; }

    /// <summary>Puts the device right, or calls the fault off if it has not started.</summary>
    public void Repair()
    {
        if (!Repaired)
        {
            Repaired = true;
            awaited = null;
            Remedy?.Invoke();
        }
    }

    internal void Step()
    {
        while (awaited is not null && awaited())
        {
            StartedS ??= Plant.TimeS;
            script ??= Plan.Kind.Script(this).GetEnumerator();
            awaited = script.MoveNext() ? script.Current : null;
        }
    }

    /// <summary>Marks the fault effective, if it has touched a cut.</summary>
    internal void Touch(bool touched = true) => EffectiveS ??= touched ? Plant.TimeS : null;

    internal Func<bool> After(double seconds)
    {
        long dueStep = Plant.StepCount + (long)Math.Round(seconds * YardPlant.StepsPerS);
        return () => Plant.StepCount >= dueStep;
    }

    /// <summary>Comes true, and marks the fault effective, once a count of the plant's has grown.</summary>
    internal Func<bool> TouchesWhenGrown(Func<long> count)
    {
        long before = count();
        return TouchesWhen(() => count() > before);
    }

    internal Func<bool> TouchesWhen(Func<bool> condition) => () =>
    {
        bool met = condition();
        Touch(met);
        return met;
    };
}
