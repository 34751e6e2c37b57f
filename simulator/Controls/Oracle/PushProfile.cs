using YardController.Simulator.Yards;

namespace YardController.Simulator.Controls.Oracle;

/// <summary>The quickest push from a standstill that keeps to given speed limits, by the distance that the train has moved.</summary>
internal sealed class PushProfile
{
    /// <summary>Leaves the locomotive something with which to make up for the rounding of its orders.</summary>
    private const double AccelerationShare = 0.97;

    private readonly double[] squares;
    private readonly double[] timesS;

    /// <param name="limitsMPerS">One for each grid point.</param>
    public PushProfile(Hump hump, double startS, double[] limitsMPerS)
    {
        double stepSquare = 2 * AccelerationShare * hump.PushAccelerationMPerS2 * Grid.CellM;
        squares = new double[limitsMPerS.Length];
        timesS = new double[limitsMPerS.Length];
        for (int i = 1; i < squares.Length; i++)
        {
            squares[i] = Math.Min(limitsMPerS[i] * limitsMPerS[i], squares[i - 1] + stepSquare);
        }

        for (int i = squares.Length - 2; i > 0; i--)
        {
            squares[i] = Math.Min(squares[i], squares[i + 1] + stepSquare);
        }

        timesS[0] = startS;
        for (int i = 1; i < squares.Length; i++)
        {
            timesS[i] = timesS[i - 1] + (2 * Grid.CellM / (Math.Sqrt(squares[i - 1]) + Math.Sqrt(squares[i])));
        }
    }

    public double LengthM => (squares.Length - 1) * Grid.CellM;

    public double SpeedAt(double movedM) => Math.Sqrt(Grid.Read(squares, movedM));

    public double TimeAt(double movedM) => Grid.Read(timesS, movedM);

    public (double MovedM, double SpeedMPerS) When(double timeS)
    {
        int found = Array.BinarySearch(timesS, timeS);
        int cell = Math.Clamp(found < 0 ? ~found - 1 : found, 0, timesS.Length - 2);
        double spanS = timesS[cell + 1] - timesS[cell];
        double sinceS = Math.Clamp(timeS - timesS[cell], 0, spanS);
        double firstMPerS = Math.Sqrt(squares[cell]);
        double speedMPerS = double.Lerp(firstMPerS, Math.Sqrt(squares[cell + 1]), sinceS / spanS);
        return ((cell * Grid.CellM) + ((firstMPerS + speedMPerS) * sinceS / 2), speedMPerS);
    }
}
