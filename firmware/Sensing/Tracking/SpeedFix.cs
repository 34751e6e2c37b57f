using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.State;

namespace YardController.Firmware.Sensing;

/// <summary>
/// Works out the train's speed from the time between two pulses, and learns from it how the driver follows orders.
/// One axle on two detectors gives it exactly. The first axles of two cuts on one give it as well as the list has their lengths.
/// </summary>
public sealed class SpeedFix(CycleBudget budget, DriverModel driver, PushedTrain train)
{
    /// <summary>The standard deviation of the way between the first axles of two cuts.</summary>
    public const int ListedSpreadMm = 600;

    private const int ShortestMs = 2000;

    /// <summary>The mean over the last seconds is not quite the speed now.</summary>
    private const int ExactPercent = 80;
    private const int ListedPercent = 60;

    private const int WildMmPerS = 200;
    private const int WildDeviations = 4;
    private const int FixesPerCut = 2;

    /// <summary>A stretch waits for <see cref="Learn"/>.</summary>
    public bool Unlearned;

    private int wildFixes;
    private bool exactly;
    private int errorMm;
    private int errorMmPerS;
    private int orderMmPerS;
    private int gainedMmPerS;
    private int percent;

    /// <param name="runMm">The way that the train has run since the mark.</param>
    public void Take(TrainMark mark, int runMm, int timeMs, bool exact)
    {
        int tookMs = timeMs - mark.TimeMs;
        if (mark.Stops != train.Stops || tookMs < ShortestMs)
        {
            return;
        }

        errorMm = runMm - (train.ExpectedMmAt(timeMs) - mark.ExpectedMm);
        errorMmPerS = errorMm * 1000 / tookMs;
        if (exact)
        {
            // A cut that hangs on the one before, or has left a braking train, runs at quite another speed. Another driver shows in the next cut too.
            bool wild = Whole.Abs(errorMmPerS) > WildMmPerS + (WildDeviations * driver.WanderMmPerS);
            wildFixes = wild ? wildFixes + 1 : 0;
            if (wild && wildFixes <= FixesPerCut)
            {
                return;
            }
        }

        orderMmPerS = (train.OrderedMmAt(timeMs) - mark.OrderedMm) * 1000 / tookMs;
        gainedMmPerS = train.ExpectedMmPerS - mark.ExpectedMmPerS;
        long wander = driver.WanderMmPerS;
        long noise = ListedSpreadMm * 1000 / tookMs;
        percent = exact ? ExactPercent : (int)(ListedPercent * wander * wander / ((wander * wander) + (noise * noise)));
        train.TakeSpeedError(errorMmPerS, percent);
        exactly = exact;
        Unlearned = true;
    }

    public void Learn()
    {
        budget.Spend(Prices.DriverLesson);
        Unlearned = false;
        int beforeMmPerS = driver.SpeedMmPerS(orderMmPerS);
        if (exactly)
        {
            driver.LearnLag(gainedMmPerS, errorMm, errorMmPerS);
        }

        driver.LearnSpeed(orderMmPerS, errorMmPerS, Learned.FullWeight * percent / ExactPercent);
        train.ExplainSpeedError((driver.SpeedMmPerS(orderMmPerS) - beforeMmPerS) * percent / 100);
    }
}
