using YardController.Simulator.Yards.Toml;
using FirmwareYard = YardController.Firmware.Model.Yard;

namespace YardController.Simulator.Yards;

/// <summary>Reads the crest and the profile below it.</summary>
internal static class HumpReader
{
    public static Hump ReadHump(Section hump)
    {
        var usual = new Hump();
        return new Hump(
            GradeNotation.Read(hump, "approach_grade", YardLimits.ApproachGrade) ?? usual.ApproachPerMille,
            hump.Number("crest_radius_m", YardLimits.CrestRadius) ?? usual.CrestRadiusM,
            hump.Number("max_push_m_per_s", YardLimits.PushSpeed) ?? usual.MaxPushMPerS,
            hump.Number("push_acceleration_m_per_s2", YardLimits.PushAcceleration) ?? usual.PushAccelerationMPerS2,
            hump.Number("stop_deceleration_m_per_s2", YardLimits.StopDeceleration) ?? usual.StopDecelerationMPerS2,
            hump.Number("push_lag_s", YardLimits.PushLag) ?? usual.PushLagS,
            hump.Number("max_cut_length_m", YardLimits.CutLength) ?? usual.MaxCutLengthM);
    }

    public static List<Grade> ReadProfile(Section profile, Hump hump)
    {
        profile.Require("grades", "a list such as [{ from_m = 0, grade = 45 }, { from_m = 30, grade = 15 }]");
        var entries = profile.List("grades", 1, FirmwareYard.MaxGrades) is null ? [] : profile.Children("grades", "[profile] grade");
        List<Grade> grades = [];
        foreach (var entry in entries)
        {
            double? fromM = entry.RequiredNumber("from_m", YardLimits.GradeStart);
            entry.Require("grade", $"{YardLimits.Grade}");
            double? perMille = GradeNotation.Read(entry, "grade", YardLimits.Grade);
            if (entry == entries[0])
            {
                CheckFirst(entry, fromM, perMille);
            }
            else if (fromM is not null && grades.Count > 0)
            {
                CheckStart(entry, fromM.Value, grades, hump);
            }

            if (fromM is not null)
            {
                grades.Add(new Grade(fromM.Value, perMille ?? 0));
            }
        }

        return grades;
    }

    private static void CheckFirst(Section entry, double? fromM, double? perMille)
    {
        if (fromM > 0)
        {
            entry.Refuse("from_m", $"{fromM} leaves the crest without a grade. The first grade starts at 0.");
        }

        if (perMille <= 0)
        {
            entry.Refuse("grade", $"{perMille} per mille does not fall, and falling grades are positive. Allowed for the first: above 0, to {YardLimits.Grade.Max} per mille.");
        }
    }

    private static void CheckStart(Section entry, double fromM, List<Grade> earlier, Hump hump)
    {
        double curveEndM = hump.CrestRadiusM * (hump.ApproachPerMille + earlier[0].PerMille) / 2000;
        var allowed = YardLimits.GradeStart with { Min = earlier[^1].FromM + YardLimits.MinGradeLengthM };
        if (fromM < allowed.Min)
        {
            entry.Refuse("from_m", $"{fromM} is not beyond the grade before it. Allowed: {allowed}.");
        }
        else if (earlier.Count == 1 && fromM < curveEndM)
        {
            allowed = allowed with { Min = Math.Ceiling(curveEndM * 10) / 10 };
            entry.Refuse("from_m", $"{fromM} lies in the curve that rounds the crest. Allowed: {allowed}, or make crest_radius_m smaller.");
        }
    }
}
