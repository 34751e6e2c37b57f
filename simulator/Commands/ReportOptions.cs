using System.CommandLine;
using YardController.Simulator.Reports;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Commands;

/// <summary>The files that <c>run</c> and <c>study</c> can write.</summary>
internal sealed class ReportOptions
{
    private readonly Option<string?> report = new("--report") { Description = "Also write one page with charts and incidents.", HelpName = "FILE.html" };
    private readonly Option<string?> csv = new("--csv") { Description = "Also write a row for each cut, for a spreadsheet.", HelpName = "FILE" };

    public void AddTo(Command command)
    {
        command.Options.Add(report);
        command.Options.Add(csv);
    }

    public ReportFiles Open(ParseResult parsed, Yard yard) => new(yard, parsed.GetValue(report), parsed.GetValue(csv));
}
