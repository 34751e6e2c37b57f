using YardController.Firmware.Core;

namespace YardController.Firmware.Model;

/// <summary>
/// What decides how a cut rolls on straight track. Energy is a head, v²/2g', in µm; resistances are
/// in parts per billion of the weight, which is nm of head a metre. Speeds stay under 20 m/s, and 45 m/s through the air.
/// </summary>
public class Body
{
    /// <summary>6,000 to 150,000.</summary>
    public int LengthMm;

    /// <summary>5,000 to 1,280,000.</summary>
    public int MassKg;

    /// <summary>From the front buffers to the centre of mass.</summary>
    public int CentreMm;

    /// <summary>Gravity less what turns the wheels: 8,399 to 9,708.</summary>
    public int GravityMmPerS2;

    /// <summary>Air resistance for each (m/s)² of air speed: under 100,000.</summary>
    public int DragPpb;

    public int HeadUm(int speedMmPerS) => (int)((long)speedMmPerS * speedMmPerS * 500 / GravityMmPerS2);

    public int SpeedMmPerS(int headUm, int guessMmPerS) => Whole.Root((long)headUm * GravityMmPerS2 / 500, guessMmPerS);

    /// <summary>The resistance that depends on speed: the air's, and the site's term for each m/s.</summary>
    public int SpeedLossPpb(int speedMmPerS, int windMmPerS, int speedTermPpb)
    {
        int airMmPerS = speedMmPerS + windMmPerS;
        return (int)((long)(airMmPerS * (airMmPerS < 0 ? -airMmPerS : airMmPerS)) * DragPpb / 1_000_000) + (speedMmPerS * (speedTermPpb / 10) / 100);
    }

    /// <summary>How much the air resistance changes with the wind, at some air speed.</summary>
    public int GustLossPpb(int airMmPerS, int gustMmPerS) => (int)((long)Whole.Abs(airMmPerS) * gustMmPerS * DragPpb / 500_000);

    protected void CopyFrom(Body other)
    {
        LengthMm = other.LengthMm;
        MassKg = other.MassKg;
        CentreMm = other.CentreMm;
        GravityMmPerS2 = other.GravityMmPerS2;
        DragPpb = other.DragPpb;
    }
}
