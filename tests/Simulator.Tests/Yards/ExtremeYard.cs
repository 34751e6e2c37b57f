using System.Text;
using static System.FormattableString;

namespace YardController.Simulator.Tests.Yards;

/// <summary>A valid yard file with a random tree, and each value at one end of its range.</summary>
internal static class ExtremeYard
{
    public static string Text(int seed, int mostTracks = 48)
    {
        var random = new Random(seed);
        double Either(double least, double most) => random.Next(2) == 0 ? least : most;

        int tracks = random.Next(3) switch { 0 => mostTracks, 1 => random.Next(1, 4), _ => random.Next(1, mostTracks) };
        var (approach, radiusM, first) = (Either(1, 50), Either(50, 2000), Either(0.001, 80));
        double secondFromM = Math.Max(1, Math.Ceiling(radiusM * (approach + first) / 2) / 1000);
        var text = new StringBuilder(Invariant($$"""
            format = 1
            name = "Köln  Süd"
            stage_forces_kn = [{{Either(0.5, 4)}}, 4.001, 30, 60]
            profile.grades = [{ from_m = 0, grade = {{first}} }, { from_m = {{secondFromM}}, grade = {{Either(-20, 80)}} }, { from_m = 2200, grade = 0 }]
            fan = { tracks = {{tracks}}, track_length_m = {{Either(50, 1500)}}, curve_deg = {{Either(0, 90)}} }
            defaults.retarder = { air_line_m = {{Either(0, 240)}}, apply_s = {{Either(0.1, 2)}}, release_s = {{Either(0.1, 2)}} }
            [hump]
            approach_grade = {{approach}}
            crest_radius_m = {{radiusM}}
            max_push_m_per_s = {{Either(0.5, 2.5)}}
            push_acceleration_m_per_s2 = {{Either(0.02, 0.5)}}
            stop_deceleration_m_per_s2 = {{Either(0.05, 1)}}
            push_lag_s = {{Either(0, 3)}}
            max_cut_length_m = {{Either(20, 150)}}

            """));

        void Divide(int left, int right, double toeM)
        {
            if (left == right)
            {
                double lengthM = Either(2, 60);
                double startM = Either(Math.Max(5, toeM), 700 - lengthM);
                text.AppendLine(Invariant($"[[retarder]]\ntracks = {left}\nstart_m = {startM}\nend_m = {startM + lengthM}"));
                return;
            }

            int lastLeft = random.Next(left, right);
            double atM = Math.Max(5, toeM + Either(2, 13));
            text.AppendLine(Invariant($"[[points]]\nleft = \"{left}-{lastLeft}\"\nright = \"{lastLeft + 1}-{right}\"\ntoe_m = {atM}\nthrow_s = {Either(0.2, 5)}"));
            text.AppendLine(Invariant($"angle_deg = {Either(0, 20)}\ncurve_length_m = {Either(5, 60)}\nclearance_m = {Either(1, 80)}"));
            text.AppendLine(Invariant($"guard_before_m = {Either(0, 30)}\nguard_after_m = {Either(0, 30)}"));
            Divide(left, lastLeft, atM);
            Divide(lastLeft + 1, right, atM);
        }

        Divide(1, tracks, 0);
        return text.ToString();
    }
}
