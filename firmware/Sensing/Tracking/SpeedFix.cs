using YardController.Firmware.Model;
using YardController.Firmware.State;

namespace YardController.Firmware.Sensing;

/// <summary>
/// Works out the train's speed from the time between two pulses, and learns from it how the driver follows orders.
/// One axle on two detectors gives it exactly. The first axles of two cuts on one give it as well as the list has their lengths.
/// </summary>
public sealed class SpeedFix(DriverModel driver, PushedTrain train)
{
    /// <summary>The standard deviation of the way between the first axles of two cuts.</summary>
    public const int ListedSpreadMm = 600;

    private const int ShortestMs = 2000;

    /// <summary>The mean over the last seconds is not quite the speed now.</summary>
    private const int ExactPercent = 80;
    private const int ListedPercent = 60;

    /// <param name="runMm">The way that the train has run since the mark.</param>
    public void Take(TrainMark mark, int runMm, int timeMs, bool exact)
    {
        int tookMs = timeMs - mark.TimeMs;
        if (mark.Stops != train.Stops || tookMs < ShortestMs)
        {
            return;
        }

        int errorMm = runMm - (train.ExpectedMmAt(timeMs) - mark.ExpectedMm);
        int errorMmPerS = errorMm * 1000 / tookMs;
        int orderMmPerS = (train.OrderedMmAt(timeMs) - mark.OrderedMm) * 1000 / tookMs;
        int beforeMmPerS = driver.SpeedMmPerS(orderMmPerS);
        int percent = ExactPercent;
        if (exact)
        {
            driver.LearnLag(train.ExpectedMmPerS - mark.ExpectedMmPerS, errorMm, errorMmPerS);
        }
        else
        {
            long wander = driver.WanderMmPerS;
            long noise = ListedSpreadMm * 1000 / tookMs;
            percent = (int)(ListedPercent * wander * wander / ((wander * wander) + (noise * noise)));
        }

        driver.LearnSpeed(orderMmPerS, errorMmPerS, Learned.FullWeight * percent / ExactPercent);
        train.TakeSpeedError(errorMmPerS - (driver.SpeedMmPerS(orderMmPerS) - beforeMmPerS), percent);
    }
}
