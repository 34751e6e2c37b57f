using YardController.Firmware.Core;

namespace YardController.Firmware.Model;

/// <summary>The wind as the yard's anemometer reports it, and as the cuts show it. A head wind is positive.</summary>
public sealed class Weather
{
    public const int MaxWindMmPerS = 25_000;
    public const int MaxTemperatureC = 60;

    private const int SensorMmPerS = 500;
    private const int GustPercent = 30;

    /// <summary>The mean looks back over about 20 minutes.</summary>
    private const int MeanReadings = 128;

    /// <summary>A change this large makes it another day, with another rolling resistance.</summary>
    private const int NewDayC = 6;

    /// <summary>The wind to expect over the next few seconds.</summary>
    public int WindMmPerS;

    /// <summary>The wind to expect over a roll-out of some minutes.</summary>
    public int MeanWindMmPerS;

    /// <summary>The standard deviation of the true wind about <see cref="MeanWindMmPerS"/>.</summary>
    public int GustMmPerS;
    public int TemperatureC = 15;

    /// <summary>Grows whenever the temperature has moved far enough to change the bearings' friction.</summary>
    public int Day;

    /// <summary>The mean of the reports alone.</summary>
    public int ReportedWindMmPerS;

    private int unreportedMmPerS;
    private int gustNowMmPerS;
    private int readings;
    private int meanUmPerS;
    private int dayTemperatureC = 15;

    /// <param name="windMmPerS">At most <see cref="MaxWindMmPerS"/> either way.</param>
    public void Report(int windMmPerS, int temperatureC)
    {
        TemperatureC = temperatureC;
        if (Whole.Abs(temperatureC - dayTemperatureC) >= NewDayC)
        {
            dayTemperatureC = temperatureC;
            Day++;
        }

        // A reading that no gust explains means that the wind has turned: the old mean is worthless.
        if (Whole.Abs(windMmPerS - ReportedWindMmPerS) > 4 * (GustMmPerS + SensorMmPerS))
        {
            readings = 0;
        }

        readings = Whole.Min(readings + 1, MeanReadings);
        meanUmPerS += ((windMmPerS * 1000) - meanUmPerS) / readings;
        ReportedWindMmPerS = meanUmPerS / 1000;
        AddUnreported(unreportedMmPerS);

        // In still air a reading is all noise; in a gusty wind most of it is real, though it fades
        // to about four fifths before the next one comes.
        long gustSquare = (long)GustMmPerS * GustMmPerS;
        long believed = (windMmPerS - ReportedWindMmPerS) * gustSquare / (gustSquare + (SensorMmPerS * SensorMmPerS));
        gustNowMmPerS = (int)(believed * 4 / 5);
        WindMmPerS = MeanWindMmPerS + gustNowMmPerS;
    }

    /// <summary>Sets the head wind that the cuts' runs show on top of the reported one.</summary>
    public void AddUnreported(int windMmPerS)
    {
        unreportedMmPerS = windMmPerS;
        MeanWindMmPerS = ReportedWindMmPerS + windMmPerS;
        WindMmPerS = MeanWindMmPerS + gustNowMmPerS;
        GustMmPerS = Whole.Abs(MeanWindMmPerS) * GustPercent / 100;
    }
}
