namespace YardController.Simulator.Tower.Records;

/// <summary>Where a wagon is. The record stores these names, so none may change.</summary>
public enum WagonState
{
    /// <summary>In a train that goes to the hump only when it is sent.</summary>
    Held,

    /// <summary>In a train that is listed on the board as soon as there is room.</summary>
    Queued,

    /// <summary>On the board's list.</summary>
    Waiting,

    Rolling,

    /// <summary>In a classification track, at rest or still coasting.</summary>
    Standing,

    /// <summary>Taken off the train before the crest.</summary>
    Aside,

    /// <summary>Nobody has told the tower where it is.</summary>
    Astray,

    Pulled,

    /// <summary>It has left the record's care without a pull, or was never there.</summary>
    Gone,
}
