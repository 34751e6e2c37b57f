namespace YardController.Firmware.State;

/// <summary>A moment at which a detector saw a cut's first axle, and how the train's reckoning stood then.</summary>
public sealed class TrainMark
{
    public int DetectorMm;
    public int TimeMs;

    /// <summary>The train's odometers, and the speed that its driver was expected to give.</summary>
    public int ExpectedMm;
    public int OrderedMm;
    public int ExpectedMmPerS;

    /// <summary>The <see cref="PushedTrain.Stops"/> until then; -1 for a mark that has not been set.</summary>
    public int Stops = -1;

    public void Clear() => Stops = -1;

    public void Set(PushedTrain train, int detectorMm, int timeMs)
    {
        DetectorMm = detectorMm;
        TimeMs = timeMs;
        ExpectedMm = train.ExpectedMmAt(timeMs);
        OrderedMm = train.OrderedMmAt(timeMs);
        ExpectedMmPerS = train.ExpectedMmPerS;
        Stops = train.Stops;
    }
}
