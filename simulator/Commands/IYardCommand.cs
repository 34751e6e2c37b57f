using System.CommandLine;

namespace YardController.Simulator.Commands;

/// <summary>One subcommand of <c>yard</c>. The program offers every class that implements this.</summary>
public interface IYardCommand
{
    /// <summary>Its place in the help, lowest first.</summary>
    int HelpOrder { get; }

    Command Build();
}
