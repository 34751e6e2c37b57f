using YardController.Firmware.Core;

namespace YardController.Firmware.Control.Indicating;

/// <summary>Sounds from each new alarm until someone silences it, or the alarms are cleared.</summary>
public sealed class Horn(Hump hump)
{
    /// <summary>The <see cref="Alarms.Revision"/> that the horn has answered.</summary>
    public int Revision = -1;

    private readonly Alarms alarms = hump.Alarms;
    private bool silenced;
    private int silencedMs;

    public void Follow()
    {
        Revision = alarms.Revision;
        silenced &= alarms.Count > 0 && alarms.RaisedMs[alarms.Count - 1] - silencedMs <= 0;
        hump.Gate.SetHorn(alarms.Count > 0 && !silenced);
    }

    public void Silence()
    {
        silenced = true;
        silencedMs = alarms.NowMs;
        Follow();
    }
}
