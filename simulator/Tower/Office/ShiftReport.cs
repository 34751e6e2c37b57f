using YardController.Firmware.Core;
using YardController.Simulator.Tower.Records;

namespace YardController.Simulator.Tower.Office;

/// <summary>What a signaller hands over. Only cuts that reached a track count as humped.</summary>
/// <param name="UnseenWagons">Those of them that rolled while the tower was away. They are left out of the rate.</param>
/// <param name="WagonsPerHour">Over the time that the signal was clear; null if it never was.</param>
/// <param name="HardCouplings">By the board's own prediction, since nothing measures a coupling.</param>
public sealed record ShiftReport(
    DateTimeOffset From,
    DateTimeOffset To,
    int Trains,
    int Cuts,
    int Wagons,
    int UnseenWagons,
    int DivertedCuts,
    double? WagonsPerHour,
    IReadOnlyList<ShiftReport.StopCount> Stops,
    IReadOnlyList<ShiftReport.Coupling> HardCouplings,
    IReadOnlyList<ClosureEntry> OpenClosures,
    int WagonsOfConcern,
    IReadOnlyList<string> WorseningDevices)
{
    public const double HardMPerS = 1.5;

    private const double MsPerHour = 3_600_000;

    /// <summary>Wear is slow, so a device is held against what it was this long before the shift.</summary>
    private const int WearDays = 7;
    private const double WeakerShare = 0.95;
    private const double SlowerShare = 1.2;

    public static ShiftReport Of(YardRecord record, DateTimeOffset from, DateTimeOffset to)
    {
        IReadOnlyList<RollEntry> rolls = record.Rolls.Between(from, to);
        long pushMs = rolls.Sum(roll => roll.PushMs);
        int seen = rolls.Where(roll => roll.Seen).Sum(roll => roll.Wagons);
        return new ShiftReport(
            from,
            to,
            rolls.DistinctBy(roll => roll.Train).Count(),
            rolls.Count,
            rolls.Sum(roll => roll.Wagons),
            rolls.Sum(roll => roll.Wagons) - seen,
            rolls.Count(roll => roll.Track != roll.ListedTrack),
            pushMs > 0 ? Math.Round(seen * MsPerHour / pushMs) : null,
            [.. record.Log.Between(LogKind.Stop, from, to).CountBy(stop => stop.Text).Select(cause => new StopCount(cause.Key, cause.Value)).OrderByDescending(cause => cause.Count)],
            [.. rolls.Where(roll => roll.CouplingMPerS > HardMPerS).Select(roll => new Coupling(roll.At, record.Trains.Find(roll.Train)?.Name, roll.Cut, roll.Track, roll.CouplingMPerS!.Value))],
            record.Closures.Open(),
            record.Wagons.OfConcern().Count,
            [.. Worn(record.Health, from, to), .. Faulty(record.Log.Between(LogKind.Alarm, from, to))]);
    }

    private static IEnumerable<string> Worn(HealthBook health, DateTimeOffset from, DateTimeOffset to) =>
        health.At(from.AddDays(-WearDays)).Join(health.At(to), Device, Device, (before, now) => now.Device switch
        {
            HealthBook.Retarder when now.Value < WeakerShare * before.Value => $"Retarder {now.Number} has {100 * now.Value:0} % of its nominal force, and had {100 * before.Value:0} %.",
            HealthBook.Points when now.Value > SlowerShare * before.Value => $"Points {now.Number} throw in {now.Value / 1000:0.00} s, and did in {before.Value / 1000:0.00} s.",
            _ => null,
        }).OfType<string>();

    private static (string, int) Device(HealthBook.Reading reading) => (reading.Device, reading.Number);

    private static IEnumerable<string> Faulty(IEnumerable<LogEntry> alarms) => alarms
        .Where(alarm => alarm.Code != AlarmCode.PointsLocked && alarm.Text.Split(' ')[0] is "detector" or "evaluator" or "points" or "retarder")
        .CountBy(alarm => alarm.Text)
        .Select(alarm => $"{char.ToUpperInvariant(alarm.Key[0])}{alarm.Key[1..]}: {(alarm.Value == 1 ? "1 alarm" : $"{alarm.Value} alarms")}.");

    /// <param name="Cause">The board's word for it, and for an alarm its text.</param>
    public sealed record StopCount(string Cause, int Count);

    public sealed record Coupling(DateTimeOffset At, string? Train, int Cut, int Track, double SpeedMPerS);
}
