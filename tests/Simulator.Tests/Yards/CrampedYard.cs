using System.Text;
using static System.FormattableString;

namespace YardController.Simulator.Tests.Yards;

/// <summary>A file of three tracks with little room, in which given detectors push default ones aside. Many such files are refused.</summary>
internal static class CrampedYard
{
    public static string Text(int seed)
    {
        var random = new Random(seed);
        double Any(params double[] choices) => choices[random.Next(choices.Length)];
        string Detectors(double fromM, double toM, params double[] counts)
        {
            double[] placesM = [.. Enumerable.Range(1, 200).Select(step => Math.Round(fromM + (step * 0.5) - 0.2, 1)).Where(placeM => placeM < toM)];
            random.Shuffle(placesM);
            return random.Next(3) > 0 ? "" : Invariant($"detectors_m = [{string.Join(", ", placesM.Take((int)Any(counts)).Select(placeM => Invariant($"{placeM}")))}]\n");
        }

        var text = new StringBuilder(Invariant($"format = 1\nprofile.grades = [{{ from_m = 0, grade = 20 }}]\ndefaults.points.guard_after_m = {Any(0, 0.4, 0.5, 6)}\n"));
        text.Append("fan = { tracks = 3, track_length_m = 50, curve_deg = 5 }\n").Append(random.Next(3) > 0 ? "" : "[hump]\ndetectors_m = [-9, -3]\n");

        // Returns where the last retarder ends.
        double Retarders(string tracks, double fromM, int count, bool ofTrack)
        {
            double atM = Math.Max(5, fromM);
            for (int i = 0; i < count; i++)
            {
                double startM = atM + Any(0, 0, 1);
                atM = startM + Any(2, 3, 4, 9);
                text.Append(Invariant($"[[retarder]]\ntracks = \"{tracks}\"\nstart_m = {startM}\nend_m = {atM}\n"));
                text.Append(ofTrack && i == count - 1 ? "" : Detectors(fromM, atM + (ofTrack ? 9 : 0), 2, 2, 8));
            }

            return atM;
        }

        double Points(string left, string right, double fromM)
        {
            double toeM = Math.Max(fromM + 2, Retarders($"{left}-3", fromM, random.Next(3), ofTrack: false) + Any(0, 0, 3));
            text.Append(Invariant($"[[points]]\nleft = {left}\nright = \"{right}\"\ntoe_m = {toeM}\n"));
            text.Append(random.Next(4) > 0 ? "" : Invariant($"detectors_m = [{toeM - Any(0.1, 1)}, {toeM + Any(0.5, 1)}]\n"));
            return toeM;
        }

        double firstM = Points("1", "2-3", 0);
        double secondM = Points("2", "3", firstM);
        foreach (var (track, toeM) in new[] { (1, firstM), (2, secondM), (3, secondM) })
        {
            double endM = Retarders($"{track}", toeM, random.Next(1, 3), ofTrack: true);
            text.Append(Invariant($"[[track]]\ntracks = {track}\n")).Append(Detectors(toeM, endM + 20, 3, 3, 16));
        }

        return text.ToString();
    }
}
