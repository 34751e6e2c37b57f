using YardController.Simulator.Controls;
using YardController.Simulator.Plant;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Reports;

/// <summary>The time that a set of points had for a throw: from one cut's leaving the guarded length to the next one's entering it.</summary>
/// <param name="Points">The index of the points.</param>
internal sealed record PointsGap(int Points, int Follower, double FromS, double ToS)
{
    public double GapS => ToS - FromS;

    /// <summary>One for each time that a cut took the other leg than the cut before it at those points.</summary>
    public static IEnumerable<PointsGap> Of(IEnumerable<CutTrace> traces, Yard yard)
    {
        Dictionary<int, (int Leg, double? LeftS)> latest = [];
        foreach (CutTrace trace in traces.Where(trace => trace.Cut.Place?.Track is not null))
        {
            TrueCut cut = trace.Cut.Truth;
            foreach (int leg in yard.LegsTo(yard.Tracks[trace.Cut.Place!.Track!.Value - 1]).Skip(1))
            {
                int index = Route.PointsBefore(leg);
                Points points = yard.Points[index];
                if (latest.TryGetValue(index, out var before) && before.Leg != leg && before.LeftS is { } fromS
                    && trace.TimeAt(points.ToeM - points.GuardBeforeM + Journey.FirstAxleOffsetM(cut)) is { } toS)
                {
                    yield return new PointsGap(index, cut.Listed.Number, fromS, toS);
                }

                latest[index] = (leg, trace.TimeAt(points.ToeM + points.GuardAfterM + Journey.LastAxleOffsetM(cut)));
            }
        }
    }
}
