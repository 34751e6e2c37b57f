namespace YardController.Simulator.Plant;

/// <summary>Where a wagon's axles are, in metres behind its front buffers.</summary>
internal static class AxlePattern
{
    private const double AxleInsetM = 3.25;
    private const double AxleInsetShare = 0.3;
    private const double BogieInsetM = 2.52;
    private const double BogieWheelbaseM = 1.8;
    private const double LeastBogiePitchM = 3.2;
    private const double LopsidedShare = 0.2;
    private const double MostLopsidedM = 0.6;
    private const double MostGroupShiftM = 0.3;

    /// <summary>Axles that are no further apart than this share a bogie.</summary>
    private const double WidestBogieM = 2;

    /// <summary>A wheel is nearly a metre across, so two axles cannot be nearer, even across the buffers.</summary>
    private const double LeastSpacingM = 1;

    /// <summary>The one pattern that the reference plant has for these axles and this length.</summary>
    public static double[] Usual(int axles, double lengthM)
    {
        double insetM = UsualInsetM(axles, lengthM);
        return Lay(axles, lengthM, insetM, insetM, BogieWheelbaseM);
    }

    /// <summary>One wagon's own pattern.</summary>
    public static double[] Drawn(int axles, double lengthM, Draw draws, double scale)
    {
        double usualM = UsualInsetM(axles, lengthM);
        double roomM = Math.Max(usualM, (lengthM - ((Groups(axles).Length - 1) * LeastBogiePitchM)) / 2);
        double drawnM = axles <= 3 ? lengthM * (1 - draws.For(0).Uniform(0.40, 0.67)) / 2 : draws.For(0).Uniform(1.9, 3.5);
        double insetM = Math.Min(double.Lerp(usualM, drawnM, scale), axles <= 3 ? lengthM / 2 : roomM);
        double wheelbaseM = double.Lerp(BogieWheelbaseM, draws.For(1).Uniform(1.7, 2.0), scale);
        double lopsidedM = draws.For(2).Uniform() < LopsidedShare ? scale * draws.For(3).Uniform(-MostLopsidedM, MostLopsidedM) : 0;
        return Lay(axles, lengthM, insetM + (lopsidedM / 2), insetM - (lopsidedM / 2), wheelbaseM);
    }

    /// <summary>A given pattern, with each bogie or single axle moved a little.</summary>
    public static double[] Shifted(IReadOnlyList<double> axlesM, double lengthM, Draw draws, double scale)
    {
        double[] shifted = [.. axlesM];
        for (int i = 0, group = 0; i < shifted.Length; i++)
        {
            group += i > 0 && axlesM[i] - axlesM[i - 1] > WidestBogieM ? 1 : 0;
            shifted[i] += scale * draws.For(group).Uniform(-MostGroupShiftM, MostGroupShiftM);
        }

        return Fit(shifted, lengthM);
    }

    /// <summary>The axles of each bogie, from the front. An odd axle goes to the middle.</summary>
    private static int[] Groups(int axles) => axles switch
    {
        <= 3 => [.. Enumerable.Repeat(1, axles)],
        5 => [2, 1, 2],
        9 => [3, 3, 3],
        _ => [.. Enumerable.Range(0, axles / 2).Select(bogie => bogie == axles / 4 ? 2 + (axles % 2) : 2)],
    };

    private static double UsualInsetM(int axles, double lengthM) =>
        axles <= 3 ? Math.Min(AxleInsetM, AxleInsetShare * lengthM) : Math.Min(BogieInsetM, lengthM / (2 * Groups(axles).Length));

    private static double[] Lay(int axles, double lengthM, double frontInsetM, double rearInsetM, double wheelbaseM)
    {
        int[] groups = Groups(axles);
        double CentreM(int group) => frontInsetM + (group * (lengthM - (frontInsetM + rearInsetM)) / (groups.Length - 1));
        return Fit([.. groups.SelectMany((count, group) => Enumerable.Range(0, count).Select(i => CentreM(group) + ((i - ((count - 1) / 2.0)) * wheelbaseM)))], lengthM);
    }

    private static double[] Fit(double[] axlesM, double lengthM)
    {
        for (int i = 0; i < axlesM.Length; i++)
        {
            axlesM[i] = Math.Max(axlesM[i], i == 0 ? LeastSpacingM / 2 : axlesM[i - 1] + LeastSpacingM);
        }

        for (int i = axlesM.Length - 1; i >= 0; i--)
        {
            axlesM[i] = Math.Min(axlesM[i], i == axlesM.Length - 1 ? lengthM - (LeastSpacingM / 2) : axlesM[i + 1] - LeastSpacingM);
        }

        return axlesM;
    }
}
