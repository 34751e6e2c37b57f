namespace YardController.Image;

/// <summary>A built project and all that it needs, ready for the runtime.</summary>
/// <param name="Libraries">mscorlib comes first.</param>
/// <param name="Own">The project's own assembly comes last.</param>
public sealed record NanoProgram(IReadOnlyList<PeFile> Libraries, IReadOnlyList<PeFile> Own)
{
    public IEnumerable<PeFile> All => Libraries.Concat(Own);
}
