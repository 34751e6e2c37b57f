using System.CommandLine;
using System.Text.Json.Nodes;
using Spectre.Console;
using YardController.Simulator.Plant;
using YardController.Simulator.Reports;
using YardController.Simulator.Studies;

namespace YardController.Simulator.Commands;

public sealed class StudyCommand : IYardCommand
{
    private const int MostCuts = 10_000_000;

    private readonly CommonOptions common = new();
    private readonly ReportOptions reports = new();
    private readonly Option<long> cuts = CommonOptions.Bounded("--cuts", "Count at least this many cuts.", 1000, 1, MostCuts);

    private readonly Option<long> warmUp = CommonOptions.Bounded(
        "--warm-up", "Uncounted cuts first, in which the firmware learns the site. 0 counts from a cold start.", Study.DefaultWarmUpCuts, 0, MostCuts);

    private readonly Option<bool> faults = new("--faults") { Description = "Inject one fault at random into each counted train." };

    public int HelpOrder => 1;

    public Command Build()
    {
        var command = new Command("study", "Hump generated trains on all cores, and sum up the results.") { cuts, warmUp, faults };
        common.AddTo(command);
        command.Options.Add(common.ControlOption);
        reports.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        TextWriter messages = parsed.InvocationConfiguration.Error;
        Site site = common.LoadSite(parsed);
        using ReportFiles files = reports.Open(parsed, site.Yard);
        var study = new Study(site, common.GetWeather(parsed), (int)parsed.GetValue(cuts))
        {
            WarmUpCuts = (int)parsed.GetValue(warmUp),
            Faults = parsed.GetValue(faults),
            Control = common.GetControl(parsed),
            Tracing = files.NeedsTraces,
            Counted = files.Add,
        };
        Score score = StudyProgress.Run(study, Screens.On(messages));
        if (common.WantsJson(parsed))
        {
            JsonObject json = common.Describe(parsed, study.Site.Yard);
            json["warm_up"] = study.WarmUpCuts;
            score.WriteTo(json);
            CommonOptions.WriteJson(parsed, json);
        }
        else
        {
            IAnsiConsole console = Screens.On(parsed.InvocationConfiguration.Output);
            console.WriteLine(common.Heading(parsed, study.Site.Yard));
            ResultText.WriteScore(console, score);
            if (study.Faults)
            {
                ResultText.WriteFaults(console, score);
            }
        }

        files.Write(common.Heading(parsed, site.Yard), score, messages);
        if (score.TrainsGivenUp > 0)
        {
            messages.WriteLine($"Warning: {score.TrainsGivenUp} of {score.Trains} trains were given up. {score.FirstFailure}");
        }

        return 0;
    }
}
