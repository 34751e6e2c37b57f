using System;
using YardController.Firmware.Core;

namespace YardController.Firmware.Host.Telemetry;

/// <summary>The status, the points' contacts and the whole output frame, as those words of 32 bits that have changed. Any news of the overrides follows them.</summary>
public sealed class WordSource : Source
{
    private const int LooksPerPiece = 10;

    /// <summary>Sending a word costs as much as looking at this many.</summary>
    private const int LooksPerRecord = 5;

    /// <summary>On a busy hump, all words at once would make one sample last so long that the host takes the link for lost.</summary>
    private const int RefreshedPerSample = 4;

    private readonly byte[] frame;
    private readonly int[] words;
    private readonly int[] sent;
    private readonly OverrideSource overrides;
    private int next;
    private int overridePiece;
    private bool resendAsked;
    private bool refreshAsked;

    // The words that this sample sends, changed or not.
    private int resendFrom;
    private int resendEnd;

    public WordSource(Hump hump, RecordLine line, OverrideSource overrides)
        : base(hump, line)
    {
        this.overrides = overrides;
        int outputWords = (hump.Io.FrameBytes + 3) >> 2;
        frame = new byte[4 * outputWords];
        words = new int[Record.FirstOutputWord];
        sent = new int[Record.FirstOutputWord + outputWords];
    }

    public override void Resend() => resendAsked = true;

    /// <summary>The host knows the words, but noise may have spoilt one. They are sent again over the next samples.</summary>
    public void Refresh() => refreshAsked = true;

    public override bool Sample(int piece, int sampleMs)
    {
        if (piece == 0)
        {
            Take(sampleMs);
            return true;
        }

        int at = next;
        if (at == sent.Length)
        {
            Hump.Budget.Spend(Prices.OverrideLook);
            return overrides.Sample(overridePiece++, sampleMs);
        }

        for (int looks = LooksPerPiece; looks > 0 && at < sent.Length; looks--, at++)
        {
            int word = at < Record.FirstOutputWord ? words[at] : BitConverter.ToInt32(frame, 4 * (at - Record.FirstOutputWord));
            if (word != sent[at] || (at < resendEnd && at >= resendFrom))
            {
                sent[at] = word;
                Line.Begin(Record.Word).Add(at, 1).Add(word, 6);
                looks -= LooksPerRecord;
            }
        }

        Hump.Budget.Spend((at - next) * Prices.WordLook);
        next = at;
        return at < sent.Length || overrides.Revision != Hump.Overrides.Revision;
    }

    /// <summary>Copies all at one moment, so that no number is sent half changed.</summary>
    private void Take(int sampleMs)
    {
        Hump hump = Hump;
        Line.Begin(Record.Time).Add(sampleMs, 4);
        words[Record.HeadWord] = hump.List.Head;
        words[Record.StatusWord] = (hump.List.End - hump.List.Head)
            | (hump.Controller.Levels.KeyOn ? 1 << Record.KeyShift : 0)
            | (hump.Signal.StopReason << Record.StopShift)
            | (hump.Alarms.Revision << Record.AlarmShift);
        int[] contacts = hump.Indicators.Contacts;
        Array.Copy(contacts, 0, words, Record.FirstContactWord, contacts.Length);
        Array.Copy(hump.Gate.Frame, 0, frame, 0, hump.Io.FrameBytes);
        bool again = refreshAsked && resendEnd >= sent.Length;
        resendFrom = resendAsked || again ? 0 : resendEnd;
        resendEnd = resendAsked ? sent.Length : Whole.Min(resendFrom + RefreshedPerSample, sent.Length);
        refreshAsked &= !again;
        resendAsked = false;
        next = overridePiece = 0;
    }
}
