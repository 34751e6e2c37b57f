using YardController.Firmware.Core;
using YardController.Firmware.Safety;

namespace YardController.Firmware.Control.Indicating;

/// <summary>Sounds from each new alarm until someone silences it, or the alarms are cleared.</summary>
public sealed class Horn(CycleClock clock, Alarms alarms, SafetyGate gate)
{
    /// <summary>The <see cref="Alarms.Revision"/> that the horn has answered.</summary>
    public int Revision = -1;

    private bool silenced;
    private int silencedMs;

    public void Follow()
    {
        Revision = alarms.Revision;
        silenced &= alarms.Count > 0 && alarms.RaisedMs[alarms.Count - 1] - silencedMs <= 0;
        gate.SetHorn(alarms.Count > 0 && !silenced);
    }

    public void Silence()
    {
        silenced = true;
        silencedMs = clock.NowMs;
        Follow();
    }
}
