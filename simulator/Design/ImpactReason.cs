namespace YardController.Simulator.Design;

/// <summary>Why a simulated cut coupled too fast.</summary>
public enum ImpactReason
{
    /// <summary>It never got through its track retarder.</summary>
    MetOnTheWay,

    /// <summary>It left its track retarder faster than the controller wanted.</summary>
    NotHeld,

    /// <summary>It struck faster than it had left its track retarder.</summary>
    GainedInTrack,

    /// <summary>It left as planned, but had less far to go or slowed less than was thought.</summary>
    Misjudged,
}
