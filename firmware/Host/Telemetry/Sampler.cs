using YardController.Firmware.Core;

namespace YardController.Firmware.Host.Telemetry;

/// <summary>Takes one sample after another of a hump, each from all the sources in turn.</summary>
public sealed class Sampler
{
    /// <summary>On a busy hump a sample has the words, the cuts and only one of the other sources. Those take turns.</summary>
    private const int UrgentSources = 2;
    private const int LongestSampleMs = 250;

    public readonly RecordLine Line = new();

    private readonly Controller controller;
    private readonly WordSource words;
    private readonly TrackSource tracks;
    private readonly OverrideSource overrides;
    private readonly Source[] sources;
    private int source;
    private int piece;
    private int sampleMs;
    private int turn;
    private bool late;

    public Sampler(Hump hump)
    {
        controller = hump.Controller;
        overrides = new OverrideSource(hump, Line);
        words = new WordSource(hump, Line, overrides);
        tracks = new TrackSource(hump, Line);
        sources = [words, new CutSource(hump, Line), tracks, new ListSource(hump, Line), new PlanSource(hump, Line)];
    }

    /// <summary>Starts afresh, for a host that knows nothing.</summary>
    public void Restart(bool withOverrides = false)
    {
        overrides.Offer(withOverrides);
        overrides.Resend();
        source = piece = 0;
        Line.Clear();
        for (int i = 0; i < sources.Length; i++)
        {
            sources[i].Resend();
        }
    }

    /// <summary>Has the words, the overrides and the tracks sent again, which also mends what noise on the line has spoilt.</summary>
    public void Refresh()
    {
        words.Refresh();
        overrides.Resend();
        tracks.ResendTracks();
    }

    /// <summary>Does one piece, and then as many more as the cycle and the line have room for.</summary>
    /// <returns>Whether the sample is unfinished.</returns>
    public bool Step()
    {
        CycleBudget budget = controller.Budget;
        sampleMs = (source | piece) == 0 ? controller.NowMs : sampleMs;
        do
        {
            int length = Line.Length;
            if (!sources[source].Sample(piece++, sampleMs))
            {
                piece = 0;
                source = NextSource();
            }

            budget.Spend(Prices.SamplePiece + ((Line.Length - length) * Prices.SampleLetter));
        }
        while ((source | piece) != 0 && budget.Left >= Prices.SampleReserve && Line.Length < RecordLine.FullLength);

        return (source | piece) != 0;
    }

    private int NextSource()
    {
        if (source == UrgentSources - 1)
        {
            late = controller.NowMs - sampleMs > LongestSampleMs;
            turn = (turn + 1) % (sources.Length - UrgentSources);
            return late ? UrgentSources + turn : UrgentSources;
        }

        return late && source >= UrgentSources ? 0 : (source + 1) % sources.Length;
    }
}
