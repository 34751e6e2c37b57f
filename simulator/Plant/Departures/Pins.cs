namespace YardController.Simulator.Plant.Departures;

/// <summary>Where cuts are uncoupled. A new one is the reference plant's.</summary>
/// <param name="FromM">A cut is free to part once its front is beyond this.</param>
/// <param name="LateShare">Of cuts, those that stay coupled for up to <paramref name="MostLateM"/> beyond where they would have parted.</param>
public sealed record Pins(double FromM = 0, double LateShare = 0, double MostLateM = 0)
{
    internal static Pins Scaled(double scale) => scale > 0 ? new(Math.Max(PushedTrain.StartM, -15 * scale), 0.1, 2 * scale) : new();

    internal double LateM(Draw draws) => draws.Uniform() < LateShare ? draws.For(0).Uniform(0, MostLateM) : 0;
}
