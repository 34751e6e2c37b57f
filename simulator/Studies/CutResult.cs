using YardController.Simulator.Lists;
using YardController.Simulator.Plant;
using YardController.Simulator.Rig;

namespace YardController.Simulator.Studies;

/// <summary>What became of one cut.</summary>
/// <param name="Place">Null for a cut that never left the train.</param>
/// <param name="ExitErrorMPerS">True exit speed less the target, if its track retarder braked it.</param>
public sealed record CutResult(TrueCut Truth, CutOpinion Opinion, RestingPlace? Place, double? ExitErrorMPerS)
{
    public const double HardMPerS = 1.5;
    public const double DamagingMPerS = 2.2;
    public const double ShortM = 3;

    public Cut Listed => Truth.Listed;

    public bool Rolled => Place is not null;

    public bool Misrouted => Rolled && Place?.Track != Listed.Track;

    public bool Hard => Truth.ImpactMPerS > HardMPerS;

    public bool Damaging => Truth.ImpactMPerS > DamagingMPerS;

    public bool StoppedShort => Place?.GapM > ShortM;

    /// <summary>The worst that can be said of it, in a word.</summary>
    public string Outcome => this switch
    {
        { Rolled: false } => "not-humped",
        { Damaging: true } => "damaging",
        { Place.Stalled: true } => "stalled",
        { Misrouted: true } => Opinion.DivertedBecause is null ? "misrouted" : "diverted",
        { Hard: true } => "hard",
        { StoppedShort: true } => "short",
        _ => Truth.ImpactMPerS is null ? "close" : "coupled",
    };

    public static CutResult Of(TrueCut cut, YardPlant plant, CutOpinion opinion)
    {
        RestingPlace? place = cut.ClearedFrom ?? (cut.Body is { Pushed: false } ? plant.Rails.PlaceOf(cut) : null);
        RetarderPass? last = place?.Track is { } track ? cut.Passes.Find(pass => pass.Retarder == plant.Yard.Tracks[track - 1].Retarder) : null;
        double? errorMPerS = last is { Braked: true } && opinion.TargetsMPerS.TryGetValue(last.Retarder, out double targetMPerS)
            ? last.ExitMPerS - targetMPerS
            : null;
        return new CutResult(cut, opinion, place, errorMPerS);
    }
}
