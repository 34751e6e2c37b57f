using YardController.Simulator.Input;
using YardController.Simulator.Reports.Page;
using YardController.Simulator.Studies;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Reports;

/// <summary>The page and the CSV file that a run or a study was asked for; either, both or neither.</summary>
public sealed class ReportFiles : IDisposable
{
    private static readonly string[] PageEndings = [".html", ".htm"];

    private readonly Yard yard;
    private readonly (ResultFile File, Digest Digest)? page;
    private readonly (ResultFile File, CutCsv Rows)? csv;

    /// <summary>Refuses a file that cannot be written, before any work is done.</summary>
    public ReportFiles(Yard yard, string? pagePath, string? csvPath)
    {
        this.yard = yard;
        if (pagePath is not null)
        {
            // The ending also keeps a slip of the hand from overwriting a list or a yard file.
            if (!PageEndings.Contains(Path.GetExtension(pagePath), StringComparer.OrdinalIgnoreCase))
            {
                throw new BadInputException($"--report is {Problems.Quote(pagePath)}. Name the page FILE.html.");
            }

            page = (new ResultFile(pagePath), new Digest());
            HtmlPage.RequireReplaceable(pagePath);
        }

        if (csvPath is not null)
        {
            var file = new ResultFile(csvPath);
            RequireOtherThan("--csv", csvPath);
            CheckReplaceable(file);
            csv = (file, new CutCsv(yard));
        }
    }

    public bool NeedsTraces => page is not null;

    /// <summary>What was assumed about the cut list. Whoever is sent the page has not seen the terminal.</summary>
    public IReadOnlyList<string> ListWarnings { get; set; } = [];

    /// <summary>Refuses a path for one more output that is already that of another.</summary>
    public void RequireOtherThan(string option, string? path)
    {
        bool Is(ResultFile? file) => !string.IsNullOrEmpty(path) && file is not null && Path.GetFullPath(path) == Path.GetFullPath(file.Name);
        if (Is(page?.File) || Is(csv?.File))
        {
            throw new BadInputException($"{path}: {(Is(page?.File) ? "--report" : "--csv")} and {option} name the same file. Give each its own.");
        }
    }

    /// <summary>From any thread.</summary>
    public void Add(TrainResult train)
    {
        page?.Digest.Add(train);
        csv?.Rows.Add(train);
    }

    public void Write(string heading, Score score, TextWriter messages)
    {
        if (csv is var (csvFile, rows))
        {
            csvFile.Write(rows.WriteTo);
            messages.WriteLine($"Wrote {csvFile.Name}.");
        }

        if (page is var (pageFile, digest))
        {
            pageFile.Write(HumpReport.Html(heading, yard, score, digest, ListWarnings));
            messages.WriteLine($"Wrote {pageFile.Name}.");
        }
    }

    public void Dispose() => csv?.Rows.Dispose();

    /// <summary>Cut lists are CSV files too, and <c>yard run --csv my-train.csv</c> must not destroy one.</summary>
    private static void CheckReplaceable(ResultFile file)
    {
        if (ExistingFile.Opening(file.Name)?.StartsWith(CutCsv.Opening, StringComparison.Ordinal) == false)
        {
            throw new BadInputException(
                $"{file.Name}: this exists and is not a file of results, so it was left as it is. Give --csv another name. "
                + "To hump a cut list, name it without --csv.");
        }
    }
}
