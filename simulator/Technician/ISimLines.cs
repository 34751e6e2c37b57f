namespace YardController.Simulator.Technician;

/// <summary>The <c>sim</c> lines of a console whose board is simulated, and that board's time.</summary>
public interface ISimLines
{
    /// <summary>Each as <c>usage - meaning</c>, like the firmware's help.</summary>
    IReadOnlyList<string> Usages { get; }

    /// <summary>Simulated seconds for each real one, while a person types.</summary>
    double Speed { get; }

    /// <returns>The reply's lines, the final one included.</returns>
    IReadOnlyList<string> Run(string line);

    /// <summary>Lets time pass, and passes on what the board says meanwhile.</summary>
    void Wait(double seconds);
}
