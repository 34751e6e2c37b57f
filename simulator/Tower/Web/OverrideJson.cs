using YardController.Simulator.Tower.Belief;

namespace YardController.Simulator.Tower.Web;

/// <summary>An override as the routes give it. What does not belong to its kind is null.</summary>
/// <param name="Who">Null where nobody signs in, and for one that was not given through this tower.</param>
/// <param name="Since">Null for one that was not given through this tower.</param>
internal sealed record OverrideJson(OverrideKind Kind, string Text, int? Retarder, int? Serial, double? SpeedMPerS, int? Stage, int? Track, string? Who, DateTimeOffset? Since)
{
    public static OverrideJson[] InForce(HumpView view) => [.. view.Overrides.InForce.Select(each => Of(each, view))];

    public static OverrideJson[] Lost(HumpView view) => [.. view.Overrides.Lost.Select(each => Of(each, view))];

    private static OverrideJson Of(OverrideView each, HumpView view)
    {
        bool known = view.Overrides.Given.TryGetValue(each, out var given);
        return new(
            each.Kind,
            each.Describe(view),
            Retarder: each.Kind is OverrideKind.Exit or OverrideKind.Stage ? each.Subject : null,
            Serial: each.Kind == OverrideKind.Cut ? each.Subject : null,
            SpeedMPerS: each.Kind is OverrideKind.Push or OverrideKind.Exit ? each.Value / 1000.0 : null,
            Stage: each.Kind == OverrideKind.Stage ? each.Value : null,
            Track: each.Kind == OverrideKind.Cut ? each.Value : null,
            given.Who,
            known ? given.At : null);
    }
}
