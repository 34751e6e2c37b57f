using YardController.Firmware.State;

namespace YardController.Firmware.Sensing;

/// <summary>A pulse that has been put down to an axle, until the filter of that axle's cut has taken it in.</summary>
public sealed class Measurement
{
    /// <summary>Null while there is none.</summary>
    public RollingCut? Cut;

    /// <summary>The pulse is only due for that axle, and is to be judged once the estimate is up to date.</summary>
    public bool Undecided;

    public int Axle;

    /// <summary>Where it puts the front, and how uncertain the axle's own place makes that.</summary>
    public int FrontMm;
    public int SpreadMm;

    public void Clear() => Cut = null;

    public void Defer(RollingCut cut, int axle)
    {
        Axle = axle;
        Cut = cut;
        Undecided = true;
    }

    /// <param name="atMm">Where the axle was.</param>
    public void Take(RollingCut cut, int axle, int atMm)
    {
        Cut = cut;
        Undecided = false;
        Axle = axle;
        FrontMm = atMm + cut.Shape.AxleMm[axle];
        SpreadMm = cut.Shape.AxleSpreadMm[axle];
        cut.Sighting.SetFiltered(FrontMm);
    }
}
