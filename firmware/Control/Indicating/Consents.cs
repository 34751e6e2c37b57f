using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.State;
using YardController.Hal;

namespace YardController.Firmware.Control.Indicating;

/// <summary>What Othegraven's posts have said about each cut on the hump, and what that leaves to the push.</summary>
public sealed class Consents(Yard yard, IoMap io, CycleClock clock, CycleBudget budget, CutList list, RollingCuts cuts, PushedTrain train)
{
    /// <summary>More than the cuts that are ever on the hump at once.</summary>
    private const int Slots = 32;

    /// <summary>A cut waits with its front here. The one before it is then away, and it cannot leave however hard the train brakes.</summary>
    private const int WaitAtMm = -2000;

    /// <summary>The push looks at its speed only now and then, so it plans on less braking than it has.</summary>
    private const int BrakingPercent = 70;

    /// <summary>A yard without the posts asks nobody.</summary>
    private readonly bool asked = io.Indicators.Has(IndicatorKinds.Othegraven);

    // An edit of the list makes the hump take its cuts afresh, so the answers are kept here and not in them.
    private readonly int[] serials = new int[Slots];
    private readonly ushort[] numbers = new ushort[Slots];
    private readonly long[] refused = new long[Slots];

    /// <summary>From 1; 0 for none.</summary>
    private readonly byte[] granted = new byte[Slots];

    /// <returns>A bit for each track that a post has refused to this cut.</returns>
    public long RefusedTracks(RollingCut cut) => !asked ? 0 : refused[SlotOf(cut)];

    public bool IsGranted(RollingCut cut) => granted[SlotOf(cut)] == cut.Track + 1;

    public void Grant(RollingCut cut)
    {
        int slot = SlotOf(cut);
        granted[slot] = (byte)(cut.Track + 1);
        refused[slot] &= ~cut.TrackBit;
    }

    public void Refuse(RollingCut cut)
    {
        int slot = SlotOf(cut);
        granted[slot] = 0;
        refused[slot] |= cut.TrackBit;
        cut.Plan.SetDue(clock.NowMs);
    }

    /// <returns>The foremost cut of the train that lacks consent for its track, among those that the hump has planned.</returns>
    public RollingCut? FirstWaiting()
    {
        for (int i = cuts.Rolling; i < cuts.Count; i++)
        {
            RollingCut cut = cuts.All[i];
            if (!IsGranted(cut))
            {
                bool mayRoll = (list.Flags[cut.Serial & CutList.Mask] & CutList.NoHump) == 0;
                return mayRoll ? cut : null;
            }
        }

        return null;
    }

    /// <summary>Lowers a push speed to one from which the train can halt with the first cut that lacks consent.</summary>
    public int Limit(int speedMmPerS, int nowMs)
    {
        if (!asked)
        {
            return speedMmPerS;
        }

        budget.Spend(Prices.ConsentLimit);
        RollingCut? cut = FirstWaiting();
        if (cut == null)
        {
            return speedMmPerS;
        }

        int wayMm = WaitAtMm + cut.BehindMm - train.FrontMmAt(nowMs) - (train.CommittedUm / 1000);
        long square = 2L * yard.PushAccelerationMmPerS2 * BrakingPercent / 100 * wayMm;
        return Whole.Min(speedMmPerS, Whole.Root(square, 1000) / 10 * 10);
    }

    private int SlotOf(RollingCut cut)
    {
        int slot = cut.Serial & (Slots - 1);
        if (serials[slot] != cut.Serial || numbers[slot] != cut.Number)
        {
            serials[slot] = cut.Serial;
            numbers[slot] = (ushort)cut.Number;
            refused[slot] = 0;
            granted[slot] = 0;
        }

        return slot;
    }
}
