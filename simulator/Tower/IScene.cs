using YardController.Simulator.Tower.Belief;

namespace YardController.Simulator.Tower;

/// <summary>What the diagram is drawn from: the hump as the tower sees it now, or as the black box has kept it.</summary>
public interface IScene
{
    HumpView View { get; }

    /// <summary>Differs for each view, also between two runs of the program, so that a page knows when to draw afresh.</summary>
    string ViewId { get; }

    /// <summary>How long ago, for the firmware, the latest sample came.</summary>
    long AgeMs { get; }

    IReadOnlyList<AlarmView> Latched { get; }

    /// <summary>Those to show.</summary>
    IEnumerable<CutView> Cuts { get; }

    bool IsProtected(int track);

    /// <returns>None where the record has none.</returns>
    IEnumerable<string> WagonIds(CutView cut);
}
