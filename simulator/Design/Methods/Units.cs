namespace YardController.Simulator.Design.Methods;

internal static class Units
{
    public const double GravityMPerS2 = Plant.Body.GravityMPerS2;
    public const double KmPerHPerMPerS = 3.6;

    /// <summary>The height from which a mass would fall to this speed.</summary>
    public static double HeadM(double speedMPerS) => speedMPerS * speedMPerS / (2 * GravityMPerS2);

    public static double ToNPerKN(double accelerationMPerS2) => 1000 * accelerationMPerS2 / GravityMPerS2;
}
