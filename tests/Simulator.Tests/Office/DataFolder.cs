namespace YardController.Simulator.Tests.Office;

/// <summary>A folder for a record, so that no test goes near the user's own.</summary>
internal sealed class DataFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("yard-record-").FullName;

    public string File => System.IO.Path.Combine(Path, Simulator.Tower.Records.YardRecord.FileName);

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
