namespace YardController.Firmware.Model;

/// <summary>How much the filter's model leaves out on this site. Each level rises until the pulses' errors are as large as it expects.</summary>
public sealed class NoiseModel(Lessons lessons)
{
    /// <summary>The wander of a free-running cut's speed in one second, in µm/s at 5 m/s.</summary>
    public readonly Learned Running = new(lessons, 1, 12_000, 700, 32_000, 20, 150);

    /// <summary>The error of the speed that a retarder takes between two pulses, in hundred-thousandths of it.</summary>
    public readonly Learned Braking = new(lessons, 1, 15_000, 1000, 40_000, 40, 300);

    /// <summary>The scatter of the place at which a detector sees a wheel, in µm.</summary>
    public readonly Learned Pulse = new(lessons, 1, 25_000, 8000, 55_000, 40, 300);

    public int RunningUmPerS;
    public int BrakingPerMille;
    public int PulseUm;

    /// <param name="level">The one that accounts for most of a pulse's expected error.</param>
    /// <param name="errorPerMille">That pulse's error over its standard deviation.</param>
    public void Learn(Learned level, int errorPerMille)
    {
        long sample = (long)level.Value() * errorPerMille / 1000;
        level.LearnSpread(sample * sample);
        Publish();
    }

    public void Publish()
    {
        RunningUmPerS = Running.Value();
        BrakingPerMille = Braking.Value() / 100;
        PulseUm = Pulse.Value();
    }
}
