using YardController.Simulator.Design.Checks;
using YardController.Simulator.Plant;
using YardController.Simulator.Studies;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Design;

/// <summary>All the checks of one yard, with the figures behind them.</summary>
/// <param name="Worst">The way to the track that needs the most height.</param>
/// <param name="PushMPerS">What the worst sequence of cuts allows.</param>
public sealed record DesignResult(Way Worst, IReadOnlyList<Check> Checks, IReadOnlyList<RollFigures> Rolls, double PushMPerS, PushFigures Push)
{
    public Yard Yard => Worst.Yard;

    /// <summary>Null until a shift has been simulated.</summary>
    public Score? Simulated { get; private init; }

    public bool Passed => Checks.All(check => check.Verdict != Verdict.Fail);

    public double HumpHeightM => Worst.DropM(Worst.RetarderEndM);

    /// <summary>Empty when the train never reaches the crest.</summary>
    public IReadOnlyList<Capacity> Capacities => Push.RunningTimeS is { } timeS ? CapacityCheck.Figures(Yard.Push, timeS, Simulated) : [];

    public static DesignResult Of(Yard yard)
    {
        var ways = Way.AllOf(yard);
        var profile = new ProfileCheck(ways);
        var points = new PointsCheck(ways);
        var push = new PushCheck(profile.Worst);
        return new DesignResult(
            profile.Worst,
            [.. profile.Checks(), .. new RetarderCheck(ways).Checks(), .. points.Checks(), .. push.Checks()],
            [.. profile.Figures()],
            points.PushMPerS,
            push.Figures);
    }

    /// <summary>Adds a shift worked by the real firmware from a cold start, on the reference plant.</summary>
    public DesignResult Simulate(Weather weather, long seed, int cuts) => Simulate(new Site(Yard, seed), weather, cuts);

    /// <summary>The same on a given site of this yard.</summary>
    public DesignResult Simulate(Site site, Weather weather, int cuts)
    {
        try
        {
            var score = new Study(site, weather, cuts) { WarmUpCuts = 0 }.Run();
            return this with { Simulated = score, Checks = [.. Checks, .. CapacityCheck.Checks(score, weather)] };
        }
        catch (StandstillException standstill)
        {
            return this with { Checks = [.. Checks, new Check("simulation", "Simulated shift", weather.Name, Verdict.Fail, null, "", standstill.Message)] };
        }
    }
}
