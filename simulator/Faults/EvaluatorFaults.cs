namespace YardController.Simulator.Faults;

internal static class EvaluatorFaults
{
    /// <summary>An evaluator that has lost a sensor shows a wheel there, and reports it.</summary>
    public static IEnumerable<Func<bool>> LoseSensor(Fault fault)
    {
        int output = Hal.IoMap.FirstDetectorInput + fault.Index;
        int contact = fault.Plant.Map.FirstFaultInput + (fault.Index / fault.Plant.Yard.Evaluators!.Channels);
        void Force(bool? on) => Array.ForEach([output, contact], input => fault.Plant.Inputs.Force(input, on));
        Force(true);
        fault.Remedy = () => Force(null);
        yield return fault.TouchesWhenGrown(() => fault.Plant.Inputs.TrueRises(output));
    }
}
