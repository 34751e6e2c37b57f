namespace YardController.Simulator.Link;

public enum LineKind
{
    /// <summary>Part of a reply, before its final line.</summary>
    Data,
    Ok,
    Error,
    Event,
    Alarm,

    /// <summary>A piece of the input stream that <c>record start</c> turns on.</summary>
    Recording,
}
