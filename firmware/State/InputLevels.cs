using YardController.Hal;

namespace YardController.Firmware.State;

/// <summary>How every input stands, as its last edge left it.</summary>
public sealed class InputLevels
{
    /// <summary>By <see cref="IoMap"/> number.</summary>
    public bool[] High = new bool[IoMap.FirstDetectorInput];

    public bool KeyOn;

    /// <summary>When the maintenance key last moved.</summary>
    public int KeyTurnedMs;

    /// <summary>A freshly wired board counts every input as low.</summary>
    public void Rewire(int inputs) => High = new bool[inputs];

    public void Set(int input, bool high) => High[input] = high;

    public void TurnKey(bool on, int nowMs)
    {
        KeyOn = on;
        KeyTurnedMs = nowMs;
    }

    /// <summary>The board has reported every input that is high, so a key that it has not reported is off.</summary>
    public void Settle() => KeyOn = High[IoMap.MaintenanceKeyInput];
}
