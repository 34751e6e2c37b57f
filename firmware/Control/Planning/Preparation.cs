using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.State;

namespace YardController.Firmware.Control.Planning;

/// <summary>Works out what follows from a cut's route: its profile, its balance point and each retarder's capacity.</summary>
public sealed class Preparation(Hump hump)
{
    private const int BalanceStepMm = 1024;

    /// <summary>Within this of nothing, the cut's true resistance and masses decide which way its pull goes.</summary>
    private const int UncertainPpb = 3_000_000;

    /// <summary>Less of a fall than this in one step is rounding.</summary>
    private const int DipPpb = 20_000;
    private const int PricePerAxle = 40;
    private const int MostPrice = 1200;

    private readonly ProfileBuilder builder = new(hump.Yard, hump.Cuts.Nodes);
    private RollingCut? cut;
    private bool profiled;
    private int capacity;
    private int searchMm;
    private int lastPullPpb;

    public void Begin(RollingCut routed)
    {
        cut = routed;
        builder.Begin(routed.Shape, routed.Profile, routed.Track);
        profiled = false;
        capacity = 0;
        searchMm = routed.Pushed ? 0 : -1;

        // Set first, so that a diversion in the meantime asks for it all again.
        routed.Plan.Routed = true;
    }

    /// <returns>Whether it is done.</returns>
    public bool Step()
    {
        RollingCut now = cut!;
        if (!profiled)
        {
            profiled = builder.Step();
        }
        else if (capacity < now.RetarderCount * BrakeCapacity.Stages)
        {
            // A long cut costs more than the planner pays for a piece, so it waits for a quiet cycle.
            if (hump.Budget.Left < Whole.Min(now.Shape.Axles * PricePerAxle, MostPrice))
            {
                return false;
            }

            int retarder = now.Retarders[capacity / BrakeCapacity.Stages];
            int lengthMm = hump.Yard.RetarderEndMm[retarder] - hump.Yard.RetarderStartMm[retarder];
            hump.Budget.Left -= now.Shape.Axles * PricePerAxle;
            now.Plan.AxleMm[capacity] = BrakeCapacity.AxleMmAt((capacity % BrakeCapacity.Stages) + 1, now.Shape, lengthMm);
            capacity++;
        }
        else
        {
            return searchMm < 0 || SeekBalance(now);
        }

        return false;
    }

    private bool SeekBalance(RollingCut now)
    {
        int lossPpb = now.Motion.ResistancePpb + now.Shape.SpeedLossPpb(hump.Push.LimitMmPerS(), hump.Weather.MeanWindMmPerS, 0);
        for (int i = 0; i < 3; i++, searchMm += BalanceStepMm)
        {
            now.Profile.ReadSlopes(searchMm);
            int pullPpb = now.Profile.GradePpb - now.Profile.CurvePpb - lossPpb;
            if (searchMm == 0 || !now.Plan.Hesitates)
            {
                // Light wagons at the front lose their pull at the foot of the ramp, while a heavy one behind still climbs.
                now.Plan.Hesitates = searchMm > 0 && pullPpb < lastPullPpb - DipPpb && Whole.Abs(pullPpb) < UncertainPpb;
                now.Plan.BalanceMm = pullPpb <= 0 || searchMm == 0 || now.Plan.Hesitates ? searchMm + (BalanceStepMm / 2) : now.Plan.BalanceMm;
            }

            lastPullPpb = pullPpb;

            // With a pull that grows steadily, 4/9 of the train's acceleration would do. This takes twice that.
            if (pullPpb > hump.Yard.PushAccelerationMmPerS2 * 90_000 || searchMm > now.Shape.LengthMm + 40_000)
            {
                now.Plan.AwayMm = Whole.Min(searchMm, now.Shape.LengthMm - 3000);
                return true;
            }
        }

        return false;
    }
}
