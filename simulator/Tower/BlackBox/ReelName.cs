using System.Globalization;
using System.Text.RegularExpressions;

namespace YardController.Simulator.Tower.BlackBox;

/// <summary>One of the black box's files. Its number gives the order, since a computer's clock can be set back.</summary>
/// <param name="BeganMs">Since 1970, in UTC.</param>
public sealed partial record ReelName(long Number, long BeganMs)
{
    private const string TimeFormat = "yyyyMMdd'T'HHmmss'.'fff'Z'";

    public string FileName => $"{Number:D8}-{DateTimeOffset.FromUnixTimeMilliseconds(BeganMs).ToString(TimeFormat, CultureInfo.InvariantCulture)}.reel";

    /// <returns>Null for any other file, which the black box leaves alone.</returns>
    public static ReelName? Parse(string fileName) =>
        Pattern().Match(fileName) is { Success: true, Groups: var parts }
        && DateTimeOffset.TryParseExact(parts["time"].Value, TimeFormat, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out DateTimeOffset began)
            ? new ReelName(long.Parse(parts["number"].Value, CultureInfo.InvariantCulture), began.ToUnixTimeMilliseconds())
            : null;

    [GeneratedRegex(@"^(?<number>[0-9]{8}|[1-9][0-9]{8,15})-(?<time>[0-9T.]+Z)\.reel$")]
    private static partial Regex Pattern();
}
