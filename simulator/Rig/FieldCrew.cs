using YardController.Simulator.Plant;

namespace YardController.Simulator.Rig;

/// <summary>The people on the ground, who go out only when nothing moves.</summary>
public sealed class FieldCrew(YardPlant plant)
{
    /// <summary>Takes away every cut that stands between the train and the end of its track retarder. Each is scored where it lay.</summary>
    /// <returns>The cuts taken away.</returns>
    public IReadOnlyList<TrueCut> ClearStalledCuts()
    {
        Body[] stalled = [.. plant.Rails.Bodies.Where(body => body is { Pushed: false, SpeedMPerS: 0 } && body.LastAxleM < body.Route.RetarderEndM)];
        TrueCut[] cuts = [.. stalled.SelectMany(body => body.Cuts)];
        foreach (TrueCut cut in cuts)
        {
            cut.ClearedFrom = plant.Rails.PlaceOf(cut);
        }

        foreach (Body body in stalled)
        {
            plant.Rails.Remove(body);
        }

        return cuts;
    }
}
