using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.State;
using YardController.Hal;

namespace YardController.Firmware.Sensing;

/// <summary>
/// Follows the evaluators' fault contacts. One that serves a single detector takes it out of use before a cut meets it.
/// One that serves several does not say which has failed, so they stay in use, and the <see cref="DetectorWatch"/> finds it.
/// </summary>
public sealed class EvaluatorWatch(Evaluators type, IoMap io, CycleBudget budget, Alarms alarms, InputLevels levels, DetectorWatch detectorWatch)
{
    private const int QuietStepsToSettle = 2;
    private const int ContactsPerStep = 10;

    /// <summary>Further faults are only counted, so that a lost supply leaves room in the list for other alarms.</summary>
    private const int MostNamed = 6;

    private const byte Sound = 0;
    private const byte Counted = 1;
    private const byte Named = 2;

    /// <summary>
    /// The board has reported every input that was high when it was wired. With normally closed outputs that takes seconds,
    /// in which a contact that seems open may only be waiting its turn.
    /// </summary>
    public bool Settled;

    private readonly bool faultIsHigh = type.FaultContact == Evaluators.NormallyOpen;

    /// <summary>Per contact, as it has been acted on.</summary>
    private readonly byte[] states = new byte[io.FaultContacts];
    private int faults;
    private int named;
    private int next;
    private int unseen = io.FaultContacts;
    private int quietSteps;

    /// <summary>Each input has one first edge at most, so one that chatters cannot put off the settling for ever.</summary>
    private int firstEdges = io.InputCount;

    /// <summary>Whether a detector's edges mean nothing.</summary>
    public bool Silences(int detector) => named > 0 && type.Channels == 1 && states[detector] == Named;

    public void TakeAnyEdge()
    {
        if (!Settled && firstEdges-- > 0)
        {
            quietSteps = 0;
        }
    }

    /// <summary>Only notes it, since a lost supply opens every contact at once.</summary>
    public void TakeContact(int contact)
    {
        next = contact;
        unseen = states.Length;
    }

    /// <summary>Looks at a few contacts, and acts on the first that has changed.</summary>
    /// <param name="blind">The board cannot read its inputs.</param>
    public void Step(bool blind)
    {
        if (!Settled)
        {
            quietSteps = blind ? 0 : quietSteps + 1;
            Settled = quietSteps > QuietStepsToSettle;
        }
        else if (unseen > 0 && budget.Left >= Prices.EvaluatorLook + Prices.EvaluatorChange)
        {
            budget.Spend(Prices.EvaluatorLook);
            Look();
        }
    }

    private void Look()
    {
        for (int looks = Whole.Min(ContactsPerStep, unseen); looks > 0; looks--)
        {
            int contact = next;
            next = (contact + 1) % states.Length;
            unseen--;
            bool fault = levels.High[io.FirstFaultInput + contact] == faultIsHigh;
            if (fault ? states[contact] == Sound || (states[contact] == Counted && named < MostNamed) : states[contact] != Sound)
            {
                budget.Spend(Prices.EvaluatorChange);
                if (fault)
                {
                    TakeFault(contact);
                }
                else
                {
                    TakeRepair(contact);
                }

                return;
            }
        }
    }

    private void TakeFault(int contact)
    {
        bool several = states[contact] == Sound && ++faults > 1;
        states[contact] = named < MostNamed ? Named : Counted;
        if (states[contact] == Named)
        {
            named++;
            alarms.Raise(AlarmCode.EvaluatorFault, contact + 1, lasting: true);
            if (type.Channels == 1)
            {
                detectorWatch.Fail(contact);
            }
        }

        if (several)
        {
            alarms.Raise(AlarmCode.EvaluatorsFailing, 0);
        }
    }

    private void TakeRepair(int contact)
    {
        faults--;
        if (states[contact] == Named)
        {
            // One that was only counted may now be named.
            unseen = states.Length;
            named--;
            alarms.End(AlarmCode.EvaluatorFault, contact + 1);
            if (type.Channels == 1)
            {
                detectorWatch.Restore(contact);
            }
        }

        states[contact] = Sound;
    }
}
