namespace YardController.Simulator.Tower.Seats;

/// <summary>What an account may do besides reading everything and stopping the hump.</summary>
public enum Role
{
    /// <summary>Nothing more.</summary>
    Viewer,

    /// <summary>Type the console's readings and maintenance commands.</summary>
    Technician,

    /// <summary>Take control, and then give any order.</summary>
    Signaller,
}
