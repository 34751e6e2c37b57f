using YardController.Simulator.Plant;

namespace YardController.Simulator.Controls;

/// <summary>A cut and the way that it is sent.</summary>
public sealed class Journey(TrueCut cut, Way way)
{
    private readonly double firstAxleOffsetM = FirstAxleOffsetM(cut);
    private readonly double lastAxleOffsetM = LastAxleOffsetM(cut);

    public TrueCut Cut { get; } = cut;

    /// <summary>It changes if the cut takes a wrong leg.</summary>
    public Way Way { get; set; } = way;

    public double FirstAxleM => Cut.FrontM - firstAxleOffsetM;

    public double LastAxleM => Cut.FrontM - lastAxleOffsetM;

    public double SpeedMPerS => Cut.Body?.SpeedMPerS ?? 0;

    /// <summary>Behind the cut's front.</summary>
    public static double FirstAxleOffsetM(TrueCut cut) => cut.Wagons[0].AxleOffsetsM().First();

    public static double LastAxleOffsetM(TrueCut cut) => cut.LengthM - cut.Wagons[^1].LengthM + cut.Wagons[^1].AxleOffsetsM().Last();
}
