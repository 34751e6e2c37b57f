namespace YardController.Simulator.Tests.Tower.Seats;

/// <summary>It stands still until a test moves it on.</summary>
internal sealed class SkippingClock : TimeProvider
{
    private long ticks = DateTimeOffset.UtcNow.Ticks;

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public void Skip(TimeSpan time) => Interlocked.Add(ref ticks, time.Ticks);

    public override long GetTimestamp() => Interlocked.Read(ref ticks);

    public override DateTimeOffset GetUtcNow() => new(GetTimestamp(), TimeSpan.Zero);
}
