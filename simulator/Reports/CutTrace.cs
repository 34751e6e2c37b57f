using YardController.Simulator.Plant;
using YardController.Simulator.Studies;

namespace YardController.Simulator.Reports;

/// <summary>One cut's true path, timed from the moment that its train was placed.</summary>
internal sealed class CutTrace(CutResult cut, double placedS)
{
    /// <summary>A point is drawn when the cut has run this far, or its speed has changed this much.</summary>
    private const double DrawnEveryM = 20;
    private const double DrawnEveryMPerS = 0.12;

    public CutResult Cut { get; } = cut;

    public TracePoint[] Points { get; } = Since(cut.Truth.Trace, placedS);

    public double LeftTrainS { get; } = (cut.Truth.LeftTrainS ?? double.PositiveInfinity) - placedS;

    public static TracePoint[] Since(IEnumerable<TracePoint> trace, double startS) => [.. trace.Select(point => point with { TimeS = point.TimeS - startS })];

    /// <summary>Enough of its points for a chart.</summary>
    public IEnumerable<TracePoint> Thinned()
    {
        TracePoint drawn = Points[0];
        yield return drawn;
        for (int i = 1; i < Points.Length; i++)
        {
            TracePoint next = Points[Math.Min(i + 1, Points.Length - 1)];
            if (i == Points.Length - 1 || next.FrontM - drawn.FrontM > DrawnEveryM || Math.Abs(next.SpeedMPerS - drawn.SpeedMPerS) > DrawnEveryMPerS)
            {
                yield return drawn = Points[i];
            }
        }
    }

    /// <summary>When its front first reached a place; null if it never did.</summary>
    public double? TimeAt(double frontM)
    {
        int after = Array.FindIndex(Points, point => point.FrontM >= frontM);
        if (after <= 0)
        {
            return null;
        }

        (TracePoint from, TracePoint to) = (Points[after - 1], Points[after]);
        return double.Lerp(from.TimeS, to.TimeS, (frontM - from.FrontM) / (to.FrontM - from.FrontM));
    }

    /// <summary>The first point at or after a time, if there is one so near. A cut at rest has none.</summary>
    public static TracePoint? PointAt(TracePoint[] points, double timeS)
    {
        const double SampledWithinS = 0.5;
        int found = Array.BinarySearch(points, new TracePoint(timeS, 0, 0), Comparer<TracePoint>.Create((a, b) => a.TimeS.CompareTo(b.TimeS)));
        int index = found < 0 ? ~found : found;
        return index < points.Length && points[index].TimeS - timeS < SampledWithinS ? points[index] : null;
    }
}
