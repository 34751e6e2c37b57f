namespace YardController.Simulator.Plant;

/// <summary>A Gauss-Markov process with a deviation of 1. It is drawn each second and straight in between, since a train cannot jerk.</summary>
internal sealed class Wander
{
    private readonly Draw draws;
    private readonly double kept;
    private long second;
    private double from;
    private double to;

    public Wander(Draw draws, double correlationS)
    {
        this.draws = draws;
        kept = Math.Exp(-1 / correlationS);
        to = draws.For(0).Gaussian(1);
    }

    /// <param name="timeS">Since it began, and never less than at the last call.</param>
    public double At(double timeS)
    {
        while (second <= timeS)
        {
            from = to;
            to = (kept * from) + (Math.Sqrt(1 - (kept * kept)) * draws.For(++second).Gaussian(1));
        }

        return double.Lerp(to, from, second - timeS);
    }
}
