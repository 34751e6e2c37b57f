using YardController.Firmware.State;
using YardController.Hal;

namespace YardController.Firmware.Host.Storage;

/// <summary>The signaller's overrides, for a controller that takes over. They are never stored, so a board that boots has none.</summary>
public static class OverridesInHand
{
    private const int Format = 1;

    public static void Carry(Archive archive, OverrideBook overrides)
    {
        if (!(archive.Reading || overrides.SlowsPush() || overrides.Retarders > 0) || archive.Supplement(Format) != Format)
        {
            return;
        }

        int pushMmPerS = archive.Number(overrides.PushMmPerS, 1, OverrideBook.FreePushMmPerS);
        if (archive.Reading && !archive.Failed && pushMmPerS != OverrideBook.FreePushMmPerS)
        {
            overrides.SlowPush(pushMmPerS);
        }

        for (int retarder = 0; retarder < overrides.Mode.Length; retarder++)
        {
            int mode = archive.Number(overrides.Mode[retarder], OverrideBook.Automatic, OverrideBook.HeldStage);
            int value = archive.Number(overrides.Value[retarder], 0, mode == OverrideBook.HeldStage ? RetarderValves.TopStage : OverrideBook.FastestExitMmPerS);
            if (archive.Reading && !archive.Failed)
            {
                overrides.SetRetarder(retarder, (byte)mode, value);
            }
        }
    }
}
