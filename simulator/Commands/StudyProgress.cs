using Spectre.Console;
using YardController.Simulator.Studies;

namespace YardController.Simulator.Commands;

/// <summary>Runs a study under a progress bar, where someone is watching.</summary>
internal static class StudyProgress
{
    public static Score Run(Study study, IAnsiConsole messages)
    {
        if (!messages.Profile.Capabilities.Interactive)
        {
            return study.Run();
        }

        return messages.Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn())
            .Start(context =>
            {
                ProgressTask task = context.AddTask("Humping", maxValue: study.WarmUpCuts + study.Cuts);
                return (study with { Progress = rolled => task.Increment(rolled) }).Run();
            });
    }
}
