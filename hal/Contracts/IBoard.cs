namespace YardController.Hal;

/// <summary>All that the firmware knows of the world. The simulator is one more board.</summary>
public interface IBoard
{
    IClock Clock { get; }

    IInputs Inputs { get; }

    IOutputs Outputs { get; }

    ISerialLine Serial { get; }

    IStorage Storage { get; }

    /// <summary>
    /// Sizes the inputs and outputs for a yard. Every input then counts as low, so the next
    /// <see cref="IInputs.ReadEdges"/> calls report a rising edge for each one that is high.
    /// Until the first call, only the emergency stop and the maintenance key exist.
    /// </summary>
    void Wire(IoMap map);
}
