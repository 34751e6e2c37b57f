using YardController.Simulator.Plant;

namespace YardController.Simulator.Controls.Oracle;

/// <summary>The head wind from now on, read from a copy of the plant's own.</summary>
internal sealed class Gusts(YardPlant plant)
{
    private const int StepsPerSample = 50;

    private readonly Wind wind = plant.Wind.Fork();
    private readonly double startS = plant.TimeS;
    private readonly List<double> samples = [];

    public double MeanMPerS { get; } = plant.Weather.HeadWindMPerS;

    public double At(double timeS)
    {
        if (MeanMPerS == 0)
        {
            return 0;
        }

        int index = Math.Max(0, (int)(((timeS - startS) / (StepsPerSample * YardPlant.StepS)) + 0.5));
        while (samples.Count <= index)
        {
            samples.Add(wind.HeadMPerS);
            for (int step = 0; step < StepsPerSample; step++)
            {
                wind.Step();
            }
        }

        return samples[index];
    }
}
