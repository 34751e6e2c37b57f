using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.State;
using YardController.Hal;

namespace YardController.Firmware.Sensing;

/// <summary>
/// Reads the load of each axle that passes the weigh rail, and puts that in the place of the list's word for its wagon.
/// A rail that has failed is reported and left out, until it has agreed with the list again.
/// </summary>
public sealed class WeighRail(
    Yard yard,
    CycleClock clock,
    CycleBudget budget,
    Alarms alarms,
    EventLog events,
    BrakeModel brakes,
    RollingCuts cuts,
    PushedTrain train,
    Passages passages)
{
    /// <summary>A reading may be this much above the true load.</summary>
    private const int ErrorPercent = 13;

    /// <summary>A step is too coarse to tell one empty wagon from another, so up to this reading the list is believed if it agrees.</summary>
    private const int EmptySteps = 2;

    /// <summary>A listed load that is out by more than this factor, in tenths, is wrong and not merely rough.</summary>
    private const int WrongTenths = 15;

    /// <summary>So many wagons in a row that are not as listed mean that the rail is wrong. So many that are mean that it works again.</summary>
    private const int WagonsToJudge = 4;

    /// <summary>The estimate must have a wheel this near to the rail, and has taken the last one past it by then.</summary>
    private const int NearMm = 3000;

    private bool waiting;

    private int contacts;
    private int changedMs;

    // Of the wheel on the rail: the steps that it has shown for longest, for how long, and when.
    private int steps;
    private int longestMs;
    private int readMs;

    private bool failed;
    private int contraryWagons;
    private int lastReadSerial = -1;
    private int lastReadWagon;
    private int checkedSerial = -1;

    /// <summary>The contacts do not all move in the same instant, so a reading is what has stood for longest when all fall.</summary>
    /// <param name="contact">From 0, the lowest bit.</param>
    public void TakeEdge(int contact, bool high, int timeMs)
    {
        longestMs = contacts == 0 ? 0 : longestMs;
        if (contacts != 0 && timeMs - changedMs > longestMs)
        {
            steps = contacts;
            longestMs = timeMs - changedMs;
            readMs = changedMs + (longestMs >> 1);
        }

        contacts = high ? contacts | (1 << contact) : contacts & ~(1 << contact);
        changedMs = timeMs;
        waiting |= contacts == 0 && longestMs > 0;
    }

    /// <summary>Gives the reading that waits to its wagon.</summary>
    public void Step()
    {
        if (!waiting || budget.Left < Prices.Weighing)
        {
            return;
        }

        budget.Spend(Prices.Weighing);
        waiting = false;
        for (int i = Whole.Max(cuts.Rolling - 3, 0); i < cuts.Count; i++)
        {
            RollingCut cut = cuts.All[i];
            int behindMm = (cut.Pushed ? train.FrontMmAt(readMs) - cut.BehindMm : cut.Motion.FrontUmAt(readMs) / 1000) - yard.WeighRailMm;
            if (behindMm > -NearMm && behindMm < cut.Shape.LengthMm + (cut.Pushed ? 0 : NearMm) && cut.Anomalies < Anomaly.Direction)
            {
                Take(cut, cut.Shape.NearestAxle(behindMm));
                return;
            }
        }
    }

    /// <summary>A rail that is dead, or has a contact stuck, gives no reading for a whole cut.</summary>
    public void Check(RollingCut cut, int frontMm)
    {
        if (yard.WeighRailMm != 0 && cut.Serial > checkedSerial && cut.RetardersLeft == 0 && frontMm - cut.Shape.LengthMm > yard.WeighRailMm + NearMm)
        {
            checkedSerial = cut.Serial;
            if (cut.Serial > lastReadSerial && cut.Anomalies == 0 && cut.Shape.MassKg > cut.Shape.Axles * IoMap.WeighStepKg * WrongTenths / 10)
            {
                SetFailed(true);
            }
        }
    }

    private void Take(RollingCut cut, int axle)
    {
        CutShape shape = cut.Shape;
        int wagon = shape.AxleWagon[axle];
        int listedKg = shape.AxleKg[axle];
        int lowKg = steps * IoMap.WeighStepKg;
        bool full = steps == (1 << IoMap.WeighRailInputs) - 1;
        bool wrong = lowKg * 10 > listedKg * WrongTenths || (!full && listedKg * 10 > (lowKg + IoMap.WeighStepKg) * WrongTenths);
        if (cut.Serial != lastReadSerial || wagon != lastReadWagon)
        {
            lastReadSerial = cut.Serial;
            lastReadWagon = wagon;
            contraryWagons = wrong != failed ? contraryWagons + 1 : 0;
            if (contraryWagons == WagonsToJudge)
            {
                SetFailed(!failed);
            }
        }

        if (failed)
        {
            return;
        }

        int leastKg = lowKg * (100 - ErrorPercent) / 100;
        int beforeKg = shape.LeastAxleKg[axle];
        bool weighed = (shape.WeighedWagons & (1 << wagon)) != 0;
        leastKg = steps <= EmptySteps && !wrong && listedKg < lowKg + (2 * IoMap.WeighStepKg) ? Whole.Max(leastKg, Whole.Min(beforeKg, lowKg + IoMap.WeighStepKg)) : leastKg;
        if (weighed && leastKg >= beforeKg)
        {
            return;
        }

        int axleKg = wrong ? lowKg + (IoMap.WeighStepKg >> 1) : listedKg;
        int stageBefore = shape.AxleStage[axle];
        int stage = CutShape.StageFor(leastKg, brakes.HighestForceN, brakes.PressurePerMille(cut.Retarders[cut.RetarderCount - 1]));
        int axles = shape.Reweigh(wagon, axleKg, leastKg, stage);
        if (wrong)
        {
            events.Add(EventKind.Weighed, cut.Number, wagon + 1, listedKg * axles, axleKg * axles);
        }

        if (wrong || stage < stageBefore)
        {
            cut.Plan.Reroute(clock.NowMs);
        }

        if (cut.Passage != null)
        {
            passages.Schedule(cut.Passage, clock.NowMs);
        }
    }

    private void SetFailed(bool hasFailed)
    {
        failed = hasFailed;
        contraryWagons = 0;
        if (hasFailed)
        {
            alarms.Raise(AlarmCode.WeighRailFailed, 0);
        }
    }
}
