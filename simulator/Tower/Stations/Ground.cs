using YardController.Simulator.Link;
using YardController.Simulator.Lists;
using YardController.Simulator.Tower.Records;

namespace YardController.Simulator.Tower.Stations;

/// <summary>
/// The engines and the people in the yard. In a real one they have done their work by the time the tower hears of it,
/// so nothing happens here. The simulator must do it for them.
/// </summary>
public class Ground
{
    public static Ground Real { get; } = new();

    /// <summary>Whether a cut is listed even if the retarders may not hold it.</summary>
    public virtual bool WaivesHolding => false;

    /// <summary>Stands the wagons of an earlier record in a yard that has only just come to be.</summary>
    /// <returns>Whether it has.</returns>
    public virtual bool Rebuild(YardRecord record) => false;

    /// <summary>Brings the next train of the queue to the hump.</summary>
    /// <param name="humpFree">No cut waits on the board's list, and none rolls.</param>
    /// <returns>Whether it can be listed now.</returns>
    public virtual bool Admit(long train, Func<IReadOnlyList<Cut>> cuts, bool humpFree, ConsoleClient client) => true;

    /// <exception cref="RefusedException">These cuts of a train cannot be coupled or parted where they stand.</exception>
    public virtual void RequireWithinReach(long train, IReadOnlyList<Cut> cuts)
    {
    }

    /// <summary>Makes other cuts of the wagons of some neighbouring ones.</summary>
    public virtual void Rearrange(long train, IReadOnlyList<Cut> before, IReadOnlyList<Cut> after)
    {
    }

    /// <param name="wagons">From the far end; null for all.</param>
    public virtual void Pull(int track, int? wagons)
    {
    }

    public virtual void CloseUp(int track)
    {
    }

    /// <param name="from">Its place in the track that it stands in, if any. Places count from 0 at the far end.</param>
    /// <param name="track">Null takes it out of the yard.</param>
    public virtual void Move(WagonEntry entry, int from, int? track, int place)
    {
    }
}
