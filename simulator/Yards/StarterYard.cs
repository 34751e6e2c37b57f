namespace YardController.Simulator.Yards;

/// <summary>Writes a commented yard file with the proportions of the reference yards.</summary>
public static class StarterYard
{
    private const int LevelsWithoutGroups = 3;
    private const int LevelSpacingM = 30;

    public static string Text(int tracks)
    {
        if (!YardLimits.Tracks.Allows(tracks))
        {
            throw new BadInputException($"A yard cannot have {tracks} tracks. Give {YardLimits.Tracks}.");
        }

        int levels = (int)Math.Ceiling(Math.Log2(tracks));
        var plan = levels <= LevelsWithoutGroups ? Small() : Large(levels);
        return YardFile.BuiltInText("starter")
            .Replace("@NAMES@", string.Join(", ", Enumerable.Range(1, tracks).Select(track => $"\"A{track}\"")))
            .Replace("@TRACKS@", $"{tracks}")
            .Replace("@GRADES@", string.Join('\n', plan.Grades.Select(grade => FormattableString.Invariant($"  {{ from_m = {grade.FromM}, grade = {grade.PerMille} }},"))))
            .Replace("@TOES@", string.Join(", ", plan.ToesM.Take(levels)))
            .Replace("@CURVE@", $"{plan.CurveStartM}, {plan.CurveEndM}")
            .Replace("@OUTER_DEG@", $"{plan.OuterDeg}")
            .Replace("@RETARDERS@", string.Join("\n\n", plan.Retarders.Select(one => $"[[retarder]]   # {one.Remark}\nstart_m = {one.StartM}\nend_m = {one.EndM}")));
    }

    private static Plan Small() => new(
        Grades: [new(0, 45), new(30, 15), new(60, 8), new(160, 2), new(268, 0.6)],
        ToesM: [70, 100, 130],
        CurveStartM: 155,
        CurveEndM: 190,
        OuterDeg: 16,
        Retarders: [("the master", 34, 58), ("one in each track", 250, 268)]);

    /// <summary>All that lies beyond the points moves on with each level of them.</summary>
    private static Plan Large(int levels)
    {
        int[] toesM = [70, 100, .. Enumerable.Range(0, levels - 2).Select(level => 164 + (level * LevelSpacingM))];
        int lastToeM = toesM[^1];
        return new Plan(
            Grades: [new(0, 50), new(30, 15), new(60, 10), new(160, 6), new(lastToeM + 46, 2), new(lastToeM + 146, 0.6)],
            ToesM: toesM,
            CurveStartM: lastToeM + 24,
            CurveEndM: lastToeM + 68,
            OuterDeg: 4 * (levels + 1),
            Retarders: [("the master", 34, 58), ("one for each of the four groups", 128, 152), ("one in each track", lastToeM + 128, lastToeM + 146)]);
    }

    private sealed record Plan(Grade[] Grades, int[] ToesM, int CurveStartM, int CurveEndM, int OuterDeg, (string Remark, int StartM, int EndM)[] Retarders);
}
