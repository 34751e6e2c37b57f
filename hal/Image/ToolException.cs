namespace YardController.Image;

/// <summary>A step could not be done. The message says why, and what to do.</summary>
public sealed class ToolException(string message, int exitStatus) : Exception(message)
{
    public const int CheckFailed = 1;

    /// <summary>Something that the user must provide is wrong or missing.</summary>
    public const int BadInput = 2;

    public int ExitStatus { get; } = exitStatus;
}
