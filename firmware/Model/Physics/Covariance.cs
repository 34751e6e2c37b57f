using YardController.Firmware.Core;

namespace YardController.Firmware.Model;

/// <summary>
/// The Kalman filter's covariance of a cut's position (S, µm), speed (V, µm/s), rolling resistance
/// (W, ppb), curve factor (C, ppm) and friction factor (F, ppm). In these units no standard deviation
/// passes 2^23 and no coefficient passes 2^20, so every sum of products stays under 2^63.
/// The matrix is written out because a field costs the interpreter half as much as an array element.
/// </summary>
public sealed class Covariance
{
    /// <summary>Coefficients are scaled by 2 to this power.</summary>
    public const int Shift = 16;
    public const int GainShift = 12;

    /// <summary>At 4 m the cut is as good as lost, and the covariance stops growing so that nothing overflows.</summary>
    private const long LostUm2 = 4_000_000L * 4_000_000;

    public long SS, SV, SW, SC, SF;
    public long VV, VW, VC, VF;
    public long WW, WC, WF;
    public long CC, CF;
    public long FF;

    /// <summary>Of the last correction: the standard deviation of its error, and what each µm of that did to s, v and f, scaled.</summary>
    public int ErrorSpreadUm;
    public int PositionGain;
    public int SpeedGain;
    public int FrictionGain;

    /// <summary>Forgets all that is known, down to the five standard deviations given.</summary>
    public void Reset(long s, long v, long w, long c, long f)
    {
        SS = s * s;
        VV = v * v;
        WW = w * w;
        CC = c * c;
        FF = f * f;
        SV = SW = SC = SF = VW = VC = VF = WC = WF = CF = 0;
    }

    /// <summary>Moves on in time, by at most 4 s: s and v take on the given multiples of the other states.</summary>
    public void Propagate(long sv, long sw, long sc, long sf, long vw, long vc, long vf, long speedNoise)
    {
        if (SS > LostUm2)
        {
            return;
        }

        long newSW = SW + (((sv * VW) + (sw * WW) + (sc * WC) + (sf * WF)) >> Shift);
        long newSC = SC + (((sv * VC) + (sw * WC) + (sc * CC) + (sf * CF)) >> Shift);
        long newSF = SF + (((sv * VF) + (sw * WF) + (sc * CF) + (sf * FF)) >> Shift);
        long halfSV = SV + (((sv * VV) + (sw * VW) + (sc * VC) + (sf * VF)) >> Shift);
        SS += ((sv * (SV + halfSV)) + (sw * (SW + newSW)) + (sc * (SC + newSC)) + (sf * (SF + newSF))) >> Shift;
        SV = halfSV + (((vw * newSW) + (vc * newSC) + (vf * newSF)) >> Shift);
        SW = newSW;
        SC = newSC;
        SF = newSF;

        long newVW = VW + (((vw * WW) + (vc * WC) + (vf * WF)) >> Shift);
        long newVC = VC + (((vw * WC) + (vc * CC) + (vf * CF)) >> Shift);
        long newVF = VF + (((vw * WF) + (vc * CF) + (vf * FF)) >> Shift);
        VV += speedNoise + (((vw * (VW + newVW)) + (vc * (VC + newVC)) + (vf * (VF + newVF))) >> Shift);
        VW = newVW;
        VC = newVC;
        VF = newVF;

        // Noise in the speed, spread evenly over the time, moves the position too.
        long spread = (speedNoise * sv) >> Shift;
        SV += spread >> 1;
        SS += ((spread * sv) >> Shift) / 3;
    }

    public void Widen(long positionUm2, long speedUm2PerS2)
    {
        SS += positionUm2;
        VV += speedUm2PerS2;
    }

    /// <summary>Allows for an unforeseen change of speed some time ago, which would by now have moved the position by so much.</summary>
    public void AllowForJolt(long positionUm, int agoMs)
    {
        long speedUmPerS = positionUm * 1000 / agoMs;
        SS += positionUm * positionUm;
        SV += positionUm * speedUmPerS;
        VV += speedUmPerS * speedUmPerS;
    }

    /// <summary>Allows for the friction having been further out all along, so far that it would have moved the position by so much.</summary>
    /// <returns>Whether braking has had enough to do with the position for that.</returns>
    public bool AllowForFriction(long positionUm)
    {
        const int WidestFrictionPpm = 2_000_000;
        long rootPpm = Whole.Root(FF, 100_000) + 1;
        long s = -SF / rootPpm;
        if (s <= 0 || 4 * s * s < SS)
        {
            return false;
        }

        long f = positionUm * rootPpm / s;
        f = f > WidestFrictionPpm ? -WidestFrictionPpm : -f;
        long v = VF / rootPpm * f / rootPpm;
        s = s * -f / rootPpm;
        SS += s * s;
        SV += s * v;
        SF += s * f;
        VV += v * v;
        VF += v * f;
        FF += f * f;
        return true;
    }

    public void WidenResistance(long variancePpb2) => WW = WW > variancePpb2 ? WW : variancePpb2;

    public void WidenFriction(long variancePpm2) => FF += variancePpm2;

    /// <summary>Takes in a measured position, which is <paramref name="errorUm"/> ahead of the estimate.</summary>
    public void Correct(Motion motion, int errorUm, long sensorUm2)
    {
        // Dividing by the root of the innovation's variance keeps each gain the size of its own state.
        long total = SS + sensorUm2;
        long rootUm = Whole.Root(total, total < 2_000_000_000 ? 24_000 : 200_000) + 1;
        long s = SS / rootUm, v = SV / rootUm, w = SW / rootUm, c = SC / rootUm, f = SF / rootUm;
        ErrorSpreadUm = (int)rootUm;
        PositionGain = (int)((s << GainShift) / rootUm);
        SpeedGain = (int)((v << GainShift) / rootUm);
        FrictionGain = (int)((f << GainShift) / rootUm);
        SS -= s * s;
        SV -= s * v;
        SW -= s * w;
        SC -= s * c;
        SF -= s * f;
        VV -= v * v;
        VW -= v * w;
        VC -= v * c;
        VF -= v * f;
        WW -= w * w;
        WC -= w * c;
        WF -= w * f;
        CC -= c * c;
        CF -= c * f;
        FF -= f * f;
        motion.Shift((int)(s * errorUm / rootUm), (int)(v * errorUm / rootUm), (int)(w * errorUm / rootUm), (int)(c * errorUm / rootUm), (int)(f * errorUm / rootUm));
    }
}
