namespace YardController.Benchmarks;

/// <summary>An ESP32-S3 module under its stock runtime, whose heap is the PSRAM less what the runtime's build keeps for ESP-IDF.</summary>
/// <param name="FullPauseMs">To collect a full heap. It is the high end of an estimate from machine instructions and the PSRAM's speed.</param>
public sealed record Esp32Module(string Name, int HeapBytes, int FullPauseMs)
{
    private const int Megabyte = 1024 * 1024;

    public static Esp32Module Small { get; } = new("2 MB", (2 * Megabyte) - 1_286_144, 40);

    public static Esp32Module Large { get; } = new("8 MB", (8 * Megabyte) - Megabyte, 200);
}
