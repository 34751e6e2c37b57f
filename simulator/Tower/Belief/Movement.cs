namespace YardController.Simulator.Tower.Belief;

/// <summary>A cut's last reported state, from which its place is carried on until the next report.</summary>
/// <param name="RestFrontM">As far as it will come.</param>
public sealed record Movement(long TimeMs, double FrontM, double SpeedMPerS, double SlowingMPerS2 = 0, double RestFrontM = double.MaxValue)
{
    public SpeedPoint At(long timeMs)
    {
        double seconds = Math.Max(0, timeMs - TimeMs) / 1000.0;
        seconds = SlowingMPerS2 > 0 ? Math.Min(seconds, SpeedMPerS / SlowingMPerS2) : seconds;
        double speedMPerS = SpeedMPerS - (SlowingMPerS2 * seconds);
        double frontM = FrontM + ((SpeedMPerS + speedMPerS) / 2 * seconds);
        return frontM < RestFrontM ? new SpeedPoint(frontM, speedMPerS) : new SpeedPoint(RestFrontM, 0);
    }
}
