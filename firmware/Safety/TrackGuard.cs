using YardController.Firmware.Model;
using YardController.Firmware.State;

namespace YardController.Firmware.Safety;

/// <summary>Knows which throws would open a way into a closed track, and which closed tracks people may enter.</summary>
public sealed class TrackGuard(Yard yard, YardTree tree, TrackLedger ledger, RollingCuts cuts, Blades blades, Zone zone)
{
    /// <summary>A bit for each track that was protected when it was last reviewed.</summary>
    public long Protected;

    /// <summary>Whether some points are held against a throw to one side. Those that no cut can reach are free, for their upkeep.</summary>
    public bool Bars(int points, int side)
    {
        if (ledger.ClosedTracks == 0)
        {
            return false;
        }

        long guarded = Protected & ledger.ClosedTracks;
        int leg = Legs.Beyond(points, side);
        return (tree.LegTracks[yard.PointsLeg[points]] & ~guarded) != 0 && (ledger.Closed[EndOf(leg)] || (MayReach(leg) & guarded) != 0);
    }

    /// <summary>A track is protected while it is closed, points on the way lie away from it, and nothing moves between them and its far end.</summary>
    /// <returns>Whether it is.</returns>
    public bool Review(int track)
    {
        int leg = yard.TrackLeg[track];
        while (leg != 0 && !(IsSettled(Legs.PointsBefore(leg)) && blades.Side[Legs.PointsBefore(leg)] != Legs.SideOf(leg)))
        {
            leg = yard.PointsLeg[Legs.PointsBefore(leg)];
        }

        bool safe = ledger.Closed[track] && leg != 0 && !zone.Unknown && !MayHoldCut(leg, (Protected & (1L << track)) != 0);
        for (TrackRun? run = ledger.Last[track]; run != null; run = run.Ahead)
        {
            safe &= !run.Coasting;
        }

        Protected = safe ? Protected | (1L << track) : Protected & ~(1L << track);
        return safe;
    }

    /// <summary>The track that a leg leads to once the throws under way have ended.</summary>
    private int EndOf(int leg)
    {
        while (tree.LegPoints[leg] >= 0)
        {
            leg = Legs.Beyond(tree.LegPoints[leg], blades.Side[tree.LegPoints[leg]]);
        }

        return tree.LegTrack[leg];
    }

    /// <summary>The tracks that it may lead to, since a throw can fail.</summary>
    private long MayReach(int leg)
    {
        int points = tree.LegPoints[leg];
        return points < 0 ? tree.LegTracks[leg]
            : IsSettled(points) ? MayReach(Legs.Beyond(points, blades.Side[points]))
            : MayReach(Legs.Beyond(points, 0)) | MayReach(Legs.Beyond(points, 1));
    }

    private bool IsSettled(int points) => (blades.Moving & (1L << points)) == 0 && blades.IsDetected(points);

    /// <summary>A cut in doubt counts on every way that lies beyond the last detector to have seen it.</summary>
    private bool MayHoldCut(int leg, bool protectedBefore)
    {
        long tracks = 0;
        for (int i = 0; i < cuts.Rolling; i++)
        {
            RollingCut cut = cuts.All[i];
            int seenOn = cut.Sighting.FrontDetector < 0 ? 0 : yard.DetectorLeg[cut.Sighting.FrontDetector];

            // Points that have protected a track all along keep out a cut that is lost, or that has yet to come to them.
            bool lost = cut.Anomalies > Anomaly.Misfit && !protectedBefore;
            bool mayBeBeyond = !protectedBefore || cut.PointsAhead < 0 || cut.PointsAhead > Legs.PointsBefore(leg);
            tracks |= lost ? tree.LegTracks[seenOn] : mayBeBeyond ? cut.TrackBit : 0;
        }

        return (tracks & tree.LegTracks[leg]) != 0;
    }
}
