namespace YardController.Firmware.Model;

/// <summary>The order in which an axle meets the detectors.</summary>
public sealed class DetectorChain
{
    private readonly Yard yard;
    private readonly YardTree tree;

    /// <summary>For each leg, and one more: the first detector on it or on a later leg.</summary>
    private readonly short[] firstOnLeg;

    public DetectorChain(Yard yard, YardTree tree)
    {
        this.yard = yard;
        this.tree = tree;
        firstOnLeg = new short[tree.LegTracks.Length + 1];
        int detector = 0;
        for (int leg = 0; leg < firstOnLeg.Length; leg++)
        {
            while (detector < yard.DetectorLeg.Length && yard.DetectorLeg[detector] < leg)
            {
                detector++;
            }

            firstOnLeg[leg] = (short)detector;
        }
    }

    /// <summary>One past the last detector of a leg.</summary>
    public int EndOf(int leg) => firstOnLeg[leg + 1];

    /// <returns>The detector that an axle meets before this one, or -1.</returns>
    public int Before(int detector)
    {
        int leg = yard.DetectorLeg[detector];
        while (leg != 0 && detector == firstOnLeg[leg])
        {
            leg = yard.PointsLeg[Legs.PointsBefore(leg)];
            detector = firstOnLeg[leg + 1];
        }

        return detector - 1;
    }

    /// <param name="detector">-1 for the start of the route.</param>
    /// <returns>The next detector on the way to a track, or -1.</returns>
    public int After(int detector, long trackBit)
    {
        int leg = detector < 0 ? 0 : yard.DetectorLeg[detector];
        detector++;
        while (detector == firstOnLeg[leg + 1])
        {
            int points = tree.LegPoints[leg];
            if (points < 0)
            {
                return -1;
            }

            leg = Legs.Beyond(points, tree.SideTo(points, trackBit));
            detector = firstOnLeg[leg];
        }

        return detector;
    }
}
