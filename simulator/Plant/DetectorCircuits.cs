using YardController.Hal;
using YardController.Simulator.Plant.Departures;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Plant;

/// <summary>The electronics between each detector's head and its wire: the evaluator as the yard file gives it, and the site's own departures from that.</summary>
internal sealed class DetectorCircuits
{
    private readonly YardPlant plant;
    private readonly Sensors sensors;
    private readonly double lateS;
    private readonly double stretchS;
    private readonly double leastPulseS;
    private readonly bool prompt;
    private readonly double[] roseS;

    /// <summary>The soonest first.</summary>
    private readonly List<(double DueS, int Detector, bool High)> coming = [];

    public DetectorCircuits(YardPlant plant)
    {
        this.plant = plant;
        sensors = plant.Site.Sensors;
        Evaluators type = plant.Yard.Evaluators ?? new();
        lateS = sensors.LateS + (type.DelayMs / 1000.0);
        stretchS = type.StretchMs / 1000.0;
        leastPulseS = Math.Max(sensors.LeastPulseS, type.MinPulseMs / 1000.0);
        prompt = (lateS, stretchS, leastPulseS, sensors.DropOutsS) is (0, 0, 0, null);
        roseS = new double[plant.Map.Detectors];
        plant.Inputs.MakeNormallyClosed(IoMap.FirstDetectorInput, type.Output == ContactKind.NormallyClosed ? plant.Map.Detectors : 0);
        plant.Inputs.MakeNormallyClosed(plant.Map.FirstFaultInput, type.FaultContact == ContactKind.NormallyClosed ? plant.Map.FaultContacts : 0);
    }

    /// <summary>A head has begun or ceased to sense a wheel.</summary>
    /// <param name="agoS">How long before the end of this step.</param>
    public void Sense(int detector, bool high, double agoS)
    {
        if (prompt)
        {
            plant.Inputs.Set(IoMap.FirstDetectorInput + detector, high);
            return;
        }

        double dueS = plant.TimeS - agoS + lateS;
        if (!high)
        {
            dueS = Math.Max(dueS + stretchS + (sensors.DropOutsS?[detector] ?? 0), roseS[detector] + leastPulseS);
        }
        else if (TakeBackFall(detector, dueS))
        {
            return;
        }
        else
        {
            roseS[detector] = dueS;
        }

        int place = coming.Count;
        while (place > 0 && coming[place - 1].DueS > dueS)
        {
            place--;
        }

        coming.Insert(place, (dueS, detector, high));
    }

    public void Step()
    {
        while (coming.Count > 0 && coming[0].DueS <= plant.TimeS)
        {
            plant.Inputs.Set(IoMap.FirstDetectorInput + coming[0].Detector, coming[0].High);
            coming.RemoveAt(0);
        }
    }

    /// <summary>A wheel that comes before the last one's pulse has ended only makes that pulse longer.</summary>
    private bool TakeBackFall(int detector, double riseS) =>
        coming.Count > 0 && coming.RemoveAll(edge => edge.Detector == detector && !edge.High && edge.DueS > riseS) > 0;
}
