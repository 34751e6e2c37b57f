using YardController.Firmware.Core;
using YardController.Firmware.Safety;

namespace YardController.Firmware.Control.Indicating;

/// <summary>Sounds from each alarm that is news until someone silences it, or the alarms are cleared.</summary>
public sealed class Horn(Alarms alarms, SafetyGate gate)
{
    /// <summary>The <see cref="Alarms.Revision"/> that the horn has answered.</summary>
    public int Revision = -1;

    private int silencedOnsets = -1;

    public void Follow()
    {
        Revision = alarms.Revision;
        gate.SetHorn(alarms.Count > 0 && alarms.Onsets != silencedOnsets);
    }

    public void Silence()
    {
        silencedOnsets = alarms.Onsets;
        Follow();
    }
}
