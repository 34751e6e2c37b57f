using YardController.Firmware.Model;
using YardController.Firmware.State;

namespace YardController.Firmware.Host.Storage;

/// <summary>What a board that has been in service stores of its tracks. Free lengths are left out: they may change while it is off.</summary>
public sealed class TrackRecord
{
    public const int Format = 1;

    /// <summary>The hump has been released since. Nothing is stored while cuts move, so any track may have been closed meanwhile.</summary>
    public bool Humping;

    private long closed;
    private long unconfirmed;
    private byte[] redirect = new byte[0];

    public static TrackRecord Of(TrackLedger ledger, bool humping)
    {
        var record = new TrackRecord { Humping = humping, closed = ledger.ClosedTracks, unconfirmed = ledger.Unconfirmed, redirect = new byte[ledger.Redirect.Length] };
        System.Array.Copy(ledger.Redirect, record.redirect, record.redirect.Length);
        return record;
    }

    public void Carry(Archive archive)
    {
        Humping = archive.Flag(Humping);
        closed = archive.Bits(closed);
        unconfirmed = archive.Bits(unconfirmed);
        int tracks = archive.Number(redirect.Length, 1, Yard.MaxTracks);
        redirect = archive.Reading ? new byte[tracks] : redirect;
        for (int track = 0; track < tracks; track++)
        {
            redirect[track] = (byte)archive.Number(redirect[track], 0, tracks - 1);
        }
    }

    /// <summary>In a yard with more or fewer tracks a number may mean another, so closures stay but the tower must check them.</summary>
    public void GiveTo(TrackLedger ledger)
    {
        bool same = redirect.Length == ledger.Closed.Length;
        for (int track = 0; track < ledger.Closed.Length; track++)
        {
            ledger.SetUse(track, (closed & (1L << track)) != 0, same ? redirect[track] : track);
        }

        ledger.Doubt(unmeasured: -1, Humping || !same ? ~closed : unconfirmed);
    }
}
