using YardController.Simulator.Plant;

namespace YardController.Simulator.Faults;

/// <summary>Every fault that can be injected, declared once. The help and the manual's table come from here.</summary>
public sealed record FaultKind(string Name, FaultTarget Target, string Meaning, FaultScript Script)
{
    public static IReadOnlyList<FaultKind> All { get; } =
    [
        new("detector-dead", FaultTarget.Detector, "It stays off.", fault => DetectorFaults.Hold(fault, high: false)),
        new("detector-stuck", FaultTarget.Detector, "It stays on.", fault => DetectorFaults.Hold(fault, high: true)),
        new("detector-chatter", FaultTarget.Detector, "It changes at random every 20 to 200 ms.", DetectorFaults.Chatter),
        new("detector-miss", FaultTarget.Detector, "It misses the next axle.", DetectorFaults.Miss),
        new("detector-pulse", FaultTarget.Detector, "It gives one false pulse of 40 ms.", DetectorFaults.Pulse),
        new("points-slow", FaultTarget.Points, "A throw takes four times as long.", PointsFaults.Slow),
        new("points-blocked", FaultTarget.Points, "The blades stop in mid-throw, and can be thrown back.", PointsFaults.Blocked),
        new("points-undetected", FaultTarget.Points, "Both end contacts stay off.", PointsFaults.Undetected),
        new("points-locked", FaultTarget.Points, "The neighbouring signal box locks them.", PointsFaults.Locked),
        new("retarder-weak", FaultTarget.Retarder, "It gives half its force.", fault => RetarderFaults.Weaken(fault, 0.5)),
        new("retarder-stuck-on", FaultTarget.Retarder, "It will not open, and so gives stage 1 at least.", RetarderFaults.StuckOn),
        new("retarder-stuck-off", FaultTarget.Retarder, "It gives no force.", fault => RetarderFaults.Weaken(fault, 0)),
        new("air-lost", FaultTarget.Retarder, "Its force fades to nothing in 20 s.", RetarderFaults.AirLost),
        new("greasy-wheels", FaultTarget.Cut, "It takes 30 % of the braking, and halves the beams' friction for the next cut.", CutFaults.Greasy),
        new("hand-brake", FaultTarget.Cut, "A brake left on adds 10 N/kN.", CutFaults.HandBrake),
        new("stall-in-points", FaultTarget.Cut, "Its brakes bind at the next toe.", CutFaults.StallInPoints),
        new("stall-in-retarder", FaultTarget.Cut, "Its brakes bind in the next retarder.", CutFaults.StallInRetarder),
        new("rollback", FaultTarget.Cut, "Once clear of the first points, it is sent back at 2 m/s.", CutFaults.Rollback),
        new("missed-uncoupling", FaultTarget.Cut, "It rolls coupled to the next cut.", MakeUpFaults.MissedUncoupling) { Needs = CutNeed.Follower },
        new("extra-uncoupling", FaultTarget.Cut, "Its first wagon rolls alone.", MakeUpFaults.ExtraUncoupling) { Needs = CutNeed.TwoWagons },
        new("wagon-missing", FaultTarget.Cut, "Its last listed wagon is not in the train.", MakeUpFaults.WagonMissing) { Needs = CutNeed.TwoWagons },
        new("wagon-unlisted", FaultTarget.Cut, "It has one more wagon than listed.", MakeUpFaults.WagonUnlisted),
        new("emergency-stop", FaultTarget.System, "The emergency loop opens.", SystemFaults.EmergencyStop),
        new("signal-ignored", FaultTarget.System, "The locomotive pushes for 30 s against the next stop.", SystemFaults.SignalIgnored),
        new("chain-broken", FaultTarget.System, "The I/O chain is cut: outputs fall, and only direct pins are read.", SystemFaults.ChainBroken),
        new("edges-lost", FaultTarget.System, "The board drops all edges for 1 s.", SystemFaults.EdgesLost),
        new("late-cycle", FaultTarget.System, "One cycle comes 0.5 s late.", SystemFaults.LateCycle),
        new("clock-wrap", FaultTarget.System, "The board boots with a clock that wraps at that time.", SystemFaults.ClockWrap) { Prepare = SystemFaults.WindClock },
        new("exception", FaultTarget.System, "Reading the inputs throws, once.", SystemFaults.Throw),
        new("restart", FaultTarget.System, "The board loses power and boots again.", SystemFaults.Restart),
        new("weigh-rail-dead", FaultTarget.System, "The weigh rail's contacts stay off.", WeighRailFaults.Dead) { OfWeighRail = true },
        new("weigh-rail-stuck", FaultTarget.System, "The weigh rail's highest contact stays on.", WeighRailFaults.Stuck) { OfWeighRail = true },
        new("evaluator-fault", FaultTarget.Detector, "Its evaluator shows a wheel there, and works its fault contact.", EvaluatorFaults.LoseSensor) { OfFaultContact = true },
    ];

    public CutNeed Needs { get; init; }

    public bool OfWeighRail { get; init; }

    public bool OfFaultContact { get; init; }

    /// <summary>What must be done when the fault is injected, ahead of its time.</summary>
    public Action<Fault>? Prepare { get; init; }

    /// <summary>As <c>--fault</c> takes it, less the time.</summary>
    public string Syntax => Target == FaultTarget.System ? Name : $"{Name}:{Target.ToString().ToUpperInvariant()}";

    /// <summary>Whether the yard has what this befalls.</summary>
    public bool Suits(Yards.Yard yard) =>
        (!OfWeighRail || yard.WeighRailM is not null) && (!OfFaultContact || yard.Evaluators is { FaultContact: not Yards.ContactKind.Absent });

    /// <summary>Whether this can befall the cut at an index of a train.</summary>
    public bool Suits(IReadOnlyList<TrueCut> cuts, int index) => Rolls(cuts[index]) && Needs switch
    {
        CutNeed.TwoWagons => cuts[index].Wagons.Count > 1,
        CutNeed.Follower => index + 1 < cuts.Count && Rolls(cuts[index + 1]),
        _ => true,
    };

    private static bool Rolls(TrueCut cut) => cut.Listed.Handling != Lists.Handling.NoHump;
}
