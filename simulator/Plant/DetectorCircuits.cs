using YardController.Hal;
using YardController.Simulator.Plant.Departures;

namespace YardController.Simulator.Plant;

/// <summary>The electronics between each detector's head and its wire, which delay a pulse and stretch a short one.</summary>
internal sealed class DetectorCircuits(YardPlant plant)
{
    private readonly Sensors sensors = plant.Site.Sensors;
    private readonly bool prompt = plant.Site.Sensors is { LateS: 0, LeastPulseS: 0, DropOutsS: null };
    private readonly double[] roseS = new double[plant.Yard.Detectors.Count];

    /// <summary>The soonest first.</summary>
    private readonly List<(double DueS, int Detector, bool High)> coming = [];

    /// <summary>A head has begun or ceased to sense a wheel.</summary>
    /// <param name="agoS">How long before the end of this step.</param>
    public void Sense(int detector, bool high, double agoS)
    {
        if (prompt)
        {
            plant.Inputs.Set(IoMap.FirstDetectorInput + detector, high);
            return;
        }

        double dueS = plant.TimeS - agoS + sensors.LateS;
        if (!high)
        {
            dueS = Math.Max(dueS + (sensors.DropOutsS?[detector] ?? 0), roseS[detector] + sensors.LeastPulseS);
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
