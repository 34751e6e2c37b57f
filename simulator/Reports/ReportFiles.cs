using YardController.Simulator.Input;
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
        }

        if (csvPath is not null)
        {
            var file = new ResultFile(csvPath);
            CheckReplaceable(file, pagePath);
            csv = (file, new CutCsv(yard));
        }
    }

    public bool NeedsTraces => page is not null;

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
            pageFile.Write(HumpReport.Html(heading, yard, score, digest));
            messages.WriteLine($"Wrote {pageFile.Name}.");
        }
    }

    public void Dispose() => csv?.Rows.Dispose();

    /// <summary>Cut lists are CSV files too, and <c>yard run --csv my-train.csv</c> must not destroy one.</summary>
    private static void CheckReplaceable(ResultFile file, string? pagePath)
    {
        if (pagePath is not null && Path.GetFullPath(pagePath) == Path.GetFullPath(file.Name))
        {
            throw new BadInputException($"{file.Name}: --report and --csv name the same file. Give each its own.");
        }

        if (!file.IsBlankOrOpensWith(CutCsv.Opening))
        {
            throw new BadInputException(
                $"{file.Name}: this exists and is not a file of results, so it was left as it is. Give --csv another name. "
                + "To hump a cut list, name it without --csv.");
        }
    }
}
