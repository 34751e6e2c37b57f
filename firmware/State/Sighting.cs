using YardController.Firmware.Core;
using YardController.Firmware.Model;

namespace YardController.Firmware.State;

/// <summary>What the detectors have seen of one cut, as opposed to what is estimated.</summary>
public sealed class Sighting
{
    /// <summary>A cut may always run this far without a pulse.</summary>
    public const int UnseenMm = 7000;

    /// <summary>Over less than this, the place where a cut left the train is too rough to give its speed.</summary>
    private const int ShortestLeadMm = 3000;

    /// <summary>The pulses that each of the surveying detectors gave under it.</summary>
    public readonly byte[] CrestPulses = new byte[YardTree.MaxSurveyDetectors];

    /// <summary>The place of the first of those in the <see cref="CrestLog"/>.</summary>
    public readonly int[] FirstCrestPulse = new int[YardTree.MaxSurveyDetectors];

    /// <summary>When its last axle passed each of them.</summary>
    public readonly int[] TailMs = new int[YardTree.MaxSurveyDetectors];

    /// <summary>Where and when its first axle was last seen or left the train, and its speed there by the pulses alone; 0 while it is pushed.</summary>
    public int LeadMm;
    public int LeadMs;
    public int LeadMmPerS;

    /// <summary>That speed over the one at the detector before.</summary>
    public int GainPercent;

    /// <summary>Its first axle came so late that the estimate may be far ahead of it.</summary>
    public bool Lagging;

    /// <summary>Its first axle came so early that it may be only the front of what is listed.</summary>
    public bool Leading;

    /// <summary>The detector that gave a pulse too many just behind it, or -1, and when.</summary>
    public int SurplusDetector;
    public int SurplusMs;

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

    /// <summary>The way that the train was expected to have run by then.</summary>
    public int PartedOdometerMm;

    /// <summary>The head that it has lately gained beyond any error that the model allows for; negative for a loss.</summary>
    public int UnexplainedUm;

    /// <summary>Some pulse has been that far out.</summary>
    public bool Surprised;

    /// <summary>It may have stopped, turned back or been miscounted, so this many more pulses must fit before any shows it clear.</summary>
    public int PulsesInDoubt;

    private int leadWidthMs;

    public void Begin(int nowMs)
    {
        FrontDetector = RearDetector = SurplusDetector = -1;
        SeenMs = nowMs;
        leadWidthMs = LeadMm = LeadMmPerS = DueByMm = FilteredAxleMm = UnexplainedUm = PulsesInDoubt = 0;
        ConfirmedMm = ClearOfMm = FilteredMm = -Yard.MaxZoneMm;
        CountChecked = Surprised = Lagging = Leading = false;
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
    public void Part(int frontMm, int firstAxleMm, int timeMs, int speedMmPerS, int odometerMm)
    {
        PartedOdometerMm = odometerMm;
        LeadMm = frontMm - firstAxleMm;
        LeadMs = timeMs;
        LeadMmPerS = speedMmPerS > 0 ? speedMmPerS : 1;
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

    /// <summary>Its first axle has passed a detector. The widths of one wheel's pulses show how its speed has changed, whatever the wheel.</summary>
    public void SeeLead(int atMm, int timeMs, int widthMs)
    {
        if (LeadMmPerS > 0 && timeMs - LeadMs > 0 && atMm - LeadMm > ShortestLeadMm)
        {
            GainPercent = leadWidthMs == 0 || widthMs == 0 ? 100 : Whole.Clamp(100 * leadWidthMs / widthMs, 80, 300);
            LeadMmPerS = (atMm - LeadMm) * 1000 / (timeMs - LeadMs) * 2 * GainPercent / (100 + GainPercent);
        }

        LeadMm = atMm;
        LeadMs = timeMs;
        leadWidthMs = widthMs;
    }

    /// <summary>The speed that a pulse of its first axle shows, by how its width compares with the last; 0 if there was none.</summary>
    public int SpeedByWidthMmPerS(int widthMs) => LeadMmPerS * leadWidthMs / (widthMs + 1);

    /// <summary>Where its front would be if it had kept that speed.</summary>
    public int LeadFrontMm(CutShape shape, int timeMs) => LeadMm + shape.FirstAxleMm + ((timeMs - LeadMs) / 10 * LeadMmPerS / 100);

    /// <summary>An estimate of its front, but no further on than that while it lags.</summary>
    public int SurelyMm(CutShape shape, int frontMm, int timeMs) => Lagging && !CountChecked ? Whole.Min(frontMm, LeadFrontMm(shape, timeMs)) : frontMm;

    public void SeeTail(int surveyDetector, int timeMs) => TailMs[surveyDetector] = timeMs;

    public void MarkLagging() => Lagging = true;

    /// <summary>Its first axle has run ahead, and now has this speed.</summary>
    public void MarkLeading(int speedMmPerS)
    {
        Leading = true;
        LeadMmPerS = speedMmPerS;
    }

    public void NoteSurplus(int detector, int timeMs)
    {
        SurplusDetector = detector;
        SurplusMs = timeMs;
    }

    /// <summary>It has turned out to be longer or shorter, so its rear must be seen anew.</summary>
    public void Regroup(CutShape shape)
    {
        Confirm(LeadMm + shape.FirstAxleMm, LeadMs);
        ClearOfMm = ConfirmedMm - shape.RearmostMm;
        RearDetector = SurplusDetector = -1;
        FilteredAxleMm = UnexplainedUm = 0;
        CountChecked = false;
        Lagging = true;
    }

    public void SeeFront(int detector) => FrontDetector = detector;

    public void SetDoubt(int pulses) => PulsesInDoubt = pulses;

    public void SeeRear(int detector) => RearDetector = detector > RearDetector ? detector : RearDetector;

    /// <param name="logged">The pulse's place in the <see cref="CrestLog"/>.</param>
    public void CountAtCrest(int detector, int logged) => FirstCrestPulse[detector] = CrestPulses[detector]++ == 0 ? logged : FirstCrestPulse[detector];

    public void RecountAtCrest(int detector, int firstLogged, int pulses)
    {
        FirstCrestPulse[detector] = firstLogged;
        CrestPulses[detector] = (byte)pulses;
    }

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
