using YardController.Simulator.Yards;

namespace YardController.Simulator.Plant;

/// <summary>What a yard's drawing does not show: the hidden values that a seed gives one site.</summary>
public sealed record Site
{
    public const double GradeErrorLengthM = 100;

    /// <summary>A site that is exactly as drawn on paper.</summary>
    public Site(Yard yard)
    {
        Yard = yard;
        RetarderFriction = [.. yard.Retarders.Select(_ => 1.0)];
        DetectorOffsetsM = new double[yard.Detectors.Count];
        GradeErrorsPerMille = [.. yard.Tracks.Select(track => new double[(int)Math.Ceiling(track.LengthM / GradeErrorLengthM)])];
    }

    public Site(Yard yard, long seed)
        : this(yard)
    {
        Draws = Draw.FromSeed(seed);
        Draw site = Draws.For(DrawTopic.Site);
        SpeedTermNPerKNPerMPerS = site.For(DrawTopic.SpeedTerm).Uniform(0, 0.1);
        RetarderFriction = [.. yard.Retarders.Select((_, i) => site.For(DrawTopic.Friction).For(i).LogNormal(0.08))];
        DetectorOffsetsM = [.. yard.Detectors.Select((_, i) => site.For(DrawTopic.DetectorOffset).For(i).Gaussian(0.01))];
        GradeErrorsPerMille = [.. GradeErrorsPerMille.Select((errors, track) =>
            errors.Select((_, i) => site.For(DrawTopic.GradeError).For(track).For(i).Gaussian(0.1)).ToArray())];
        EdgeDeviationM = 0.01;
        RampDeviation = 0.1;
        ThrowDeviationS = 0.05;
    }

    public Yard Yard { get; }

    /// <summary>The root of all the seed's draws.</summary>
    public Draw Draws { get; }

    public double SpeedTermNPerKNPerMPerS { get; init; }

    public IReadOnlyList<double> RetarderFriction { get; init; }

    public IReadOnlyList<double> DetectorOffsetsM { get; init; }

    /// <summary>By track index, then by each 100 m beyond its retarder.</summary>
    public IReadOnlyList<IReadOnlyList<double>> GradeErrorsPerMille { get; init; }

    public double EdgeDeviationM { get; init; }

    /// <summary>As a share of a retarder's nominal time.</summary>
    public double RampDeviation { get; init; }

    public double ThrowDeviationS { get; init; }

    public Draw TrainDraws(int trainIndex) => Draws.For(DrawTopic.Train).For(trainIndex);
}
