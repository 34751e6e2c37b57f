using System.CommandLine;
using System.Text.Json.Nodes;
using YardController.Simulator.Design;
using YardController.Simulator.Design.Checks;
using YardController.Simulator.Input;
using YardController.Simulator.Plant;
using YardController.Simulator.Reports.Page;

namespace YardController.Simulator.Commands;

public sealed class DesignCommand : IYardCommand
{
    private const int MostCuts = 100_000;

    private readonly CommonOptions common = new();
    private readonly Option<long> cuts = CommonOptions.Bounded(
        "--cuts",
        $"Cuts to simulate in the given weather; 0 for none. Without it, {DesignResult.LongShiftCuts} follow if the first leave the couplings in doubt.",
        ShiftCheck.TellingCuts,
        0,
        MostCuts);

    private readonly Option<string?> report = new("--report") { Description = "Also write a page with charts of the profile and the speeds.", HelpName = "FILE.html" };
    private readonly Option<bool> all = new("--all") { Description = "Show every retarder and set of points, not only the tightest." };

    public int HelpOrder => 4;

    public Command Build()
    {
        var command = new Command("design", "Check a yard's profile, tracks, retarders, points, push, couplings and capacity, in every weather.") { report, all, cuts };
        common.PlantOptions.DefaultToField();
        common.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        // This also keeps a slip of the hand from overwriting the yard file.
        string? reportPath = parsed.GetValue(report);
        if (reportPath is not null && Path.GetExtension(reportPath).ToLowerInvariant() is not (".html" or ".htm"))
        {
            throw new BadInputException($"--report is {Problems.Quote(reportPath)}. Give a file name that ends in .html.");
        }

        if (reportPath is not null)
        {
            HtmlPage.RequireReplaceable(reportPath);
        }

        Site site = common.LoadSite(parsed);
        Weather weather = common.GetWeather(parsed);
        var result = DesignResult.Of(site.Yard, weather);
        if (result.IsWorthSimulating && parsed.GetValue(cuts) > 0)
        {
            int? givenCuts = parsed.GetResult(cuts) is { Implicit: false } ? (int)parsed.GetValue(cuts) : null;
            result = result.Simulate(site, weather, givenCuts, study => StudyProgress.Run(study, Screens.On(parsed.InvocationConfiguration.Error)));
        }

        if (reportPath is not null)
        {
            OutputFile.Write(reportPath, DesignReport.Html(result));
            parsed.InvocationConfiguration.Error.WriteLine($"Wrote {reportPath}.");
        }

        if (common.WantsJson(parsed))
        {
            JsonObject json = DesignJson.Of(result, parsed.GetValue(all));
            common.PlantOptions.Describe(parsed, weather, json);
            CommonOptions.WriteJson(parsed, json);
        }
        else
        {
            DesignText.Write(Screens.On(parsed.InvocationConfiguration.Output), result, parsed.GetValue(all));
        }

        return result.Passed ? 0 : YardProgram.CheckFailed;
    }
}
