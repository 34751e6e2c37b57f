using YardController.Firmware.Model;

namespace YardController.Firmware.State;

/// <summary>What the detectors have seen of one cut, as opposed to what is estimated.</summary>
public sealed class Sighting
{
    /// <summary>A cut may always run this far without a pulse.</summary>
    public const int UnseenMm = 7000;

    /// <summary>The pulses that each of the surveying detectors gave under it.</summary>
    public readonly byte[] CrestPulses = new byte[YardTree.MaxSurveyDetectors];

    /// <summary>The furthest detectors that have seen any of its axles, and its last; -1 for none. Numbers rise along a route.</summary>
    public int FrontDetector;
    public int RearDetector;

    /// <summary>Its front has certainly come this far, for a detector saw one of its axles.</summary>
    public int ConfirmedMm;

    /// <summary>Its axles have been checked against <see cref="CrestPulses"/>.</summary>
    public bool CountChecked;

    /// <summary>All of the cut is certainly beyond this position, and will stay so.</summary>
    public int ClearOfMm;

    /// <summary>When it was at <see cref="ConfirmedMm"/>.</summary>
    public int SeenMs;

    /// <summary>Where its front was at the last pulse that the filter took in, and when.</summary>
    public int FilteredMm;
    public int FilteredMs;

    /// <summary>How far behind the front that pulse's axle is.</summary>
    public int FilteredAxleMm;

    /// <summary>Until its estimate has come this far, no pulse is overdue.</summary>
    public int DueByMm;

    /// <summary>Under <see cref="Anomaly.Misfit"/>: the pulse's detector, the axle that counting gave, and the alarm if the detector was wrong.</summary>
    public int MisfitDetector;
    public int MisfitAxle;
    public int MisfitAlarm;

    /// <summary>Under <see cref="Anomaly.Position"/>: how many more pulses must fit.</summary>
    public int PulsesToTrust;

    /// <summary>Where its front was, and at what speed, as it was taken to leave the train.</summary>
    public int PartedMm;
    public int PartedMmPerS;

    /// <summary>The head that it has lately gained beyond any error that the model allows for; negative for a loss.</summary>
    public int UnexplainedUm;

    /// <summary>Some pulse has been that far out.</summary>
    public bool Surprised;

    public void Begin(int nowMs)
    {
        FrontDetector = RearDetector = -1;
        SeenMs = nowMs;
        DueByMm = FilteredAxleMm = UnexplainedUm = 0;
        ConfirmedMm = ClearOfMm = FilteredMm = -Yard.MaxZoneMm;
        CountChecked = Surprised = false;
        System.Array.Clear(CrestPulses, 0, CrestPulses.Length);
    }

    public void Confirm(int frontMm, int timeMs)
    {
        ConfirmedMm = frontMm;
        SeenMs = timeMs;
        DueByMm = frontMm + UnseenMm;
    }

    /// <summary>The cut's front has been defined anew, this much further on.</summary>
    public void MoveFront(int shiftMm)
    {
        ConfirmedMm += shiftMm;
        FilteredMm += shiftMm;
        DueByMm += shiftMm;
    }

    /// <summary>The cut is taken to leave the train here.</summary>
    public void Part(int frontMm, int timeMs, int speedMmPerS)
    {
        PartedMm = frontMm;
        FilteredMs = timeMs;
        PartedMmPerS = speedMmPerS;
    }

    /// <summary>The filter has taken in a pulse. What the model could not explain of it is summed, and what came before fades.</summary>
    public void TakeCorrection(int timeMs, int unexplainedUm)
    {
        FilteredMs = timeMs;
        Surprised |= unexplainedUm != 0;
        UnexplainedUm += unexplainedUm - (UnexplainedUm >> 3);
    }

    public void SeeFront(int detector) => FrontDetector = detector;

    public void SeeRear(int detector) => RearDetector = detector > RearDetector ? detector : RearDetector;

    public void CountAtCrest(int detector) => CrestPulses[detector]++;

    public void CloseCount() => CountChecked = true;

    public void SetClearOf(int atMm) => ClearOfMm = atMm;

    public void SetFiltered(int frontMm) => FilteredMm = frontMm;

    public void SetFilteredAxle(int axleMm) => FilteredAxleMm = axleMm;

    public void SetDueBy(int frontMm) => DueByMm = frontMm;

    public void NoteMisfit(int detector, int axle, int alarm)
    {
        MisfitDetector = detector;
        MisfitAxle = axle;
        MisfitAlarm = alarm;
    }

    public void Distrust(int pulses) => PulsesToTrust = pulses;

    public void CountFit() => PulsesToTrust--;
}
