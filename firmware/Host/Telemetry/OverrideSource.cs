using YardController.Firmware.State;

namespace YardController.Firmware.Host.Telemetry;

/// <summary>The whole list of overrides, after each order. A hump that has had none sends nothing.</summary>
public sealed class OverrideSource(Hump hump, RecordLine line) : Source(hump, line)
{
    private readonly OverrideBook overrides = hump.Overrides;

    /// <summary>The revision of the overrides that the host has, or is being sent.</summary>
    public int Revision;

    private bool wanted;
    private int nextRetarder;
    private int sentSerial;

    /// <summary>The tower of release 0.1.0 refuses a record that it does not know.</summary>
    public void Offer(bool known) => wanted = known;

    public override void Resend() => Revision = 0;

    public override bool Sample(int piece, int sampleMs)
    {
        if (piece == 0)
        {
            Revision = overrides.Revision;
            nextRetarder = 0;
            sentSerial = -1;
            if (wanted)
            {
                Send(Record.OverridePush, 0, overrides.SlowsPush() ? overrides.PushMmPerS : 0);
            }

            return wanted;
        }

        if (nextRetarder < overrides.Mode.Length)
        {
            SendNextRetarder();
        }
        else if (overrides.SentAfter(sentSerial) is { } cut)
        {
            sentSerial = cut.Serial;
            Send(Record.OverrideCut, cut.Serial, cut.Track);
        }
        else
        {
            Line.Begin(Record.OverridesEnd);
            return false;
        }

        return true;
    }

    private void SendNextRetarder()
    {
        if (overrides.Mode[nextRetarder] == OverrideBook.Automatic)
        {
            nextRetarder = overrides.Seek(nextRetarder);
        }
        else
        {
            Send(overrides.Mode[nextRetarder], nextRetarder, overrides.Value[nextRetarder++]);
        }
    }

    private void Send(int kind, int subject, int value) => Line.Begin(Record.Override).Add(kind, 1).Add(subject, 2).Add(value, 3);
}
