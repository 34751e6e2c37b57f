namespace YardController.Simulator.Faults;

/// <summary>What a fault does, from its start. Each condition that it yields is waited for, step by step, before it goes on.</summary>
public delegate IEnumerable<Func<bool>> FaultScript(Fault fault);
