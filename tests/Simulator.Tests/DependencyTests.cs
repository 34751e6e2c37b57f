using Mono.Cecil;
using YardController.Firmware.Tests.Layers;
using YardController.Simulator.Commands;

namespace YardController.Simulator.Tests;

/// <summary>The software for real boards uses only other such software, and so cannot come to lean on the plant by any path.</summary>
[TestClass]
public sealed class DependencyTests
{
    private const string Root = "YardController.Simulator.";

    private static readonly string[] ForRealBoards =
    [
        "Tower", "Technician", "Link", "Replay", "Wiring", "Input", "Lists", "Yards", "BadInputException",
        "Commands.UploadCommand", "Commands.BackupCommand", "Commands.RestoreCommand", "Commands.ReplayCommand", "Commands.WiringCommand", "Commands.InitCommand",
    ];

    /// <summary>What makes a class a command of the one program, which has the simulator's options too.</summary>
    private static readonly string[] CommandLine = ["Commands.IYardCommand", "Commands.CommonOptions", "Commands.Screens"];

    [TestMethod]
    public void TheSoftwareForRealBoardsKnowsNothingOfThePlant()
    {
        string[] breaches = Breaches(ForRealBoards);
        Assert.IsEmpty(breaches, string.Join('\n', breaches));
    }

    [TestMethod]
    public void TheSameCheckRefusesTheSimulatorsStandIns()
    {
        string[] breaches = Breaches([.. ForRealBoards, "StandIn"]);
        Assert.Contains("StandIn.SimulatedLink uses Rig.HumpRig", breaches);

        // This one is named only inside a lambda.
        Assert.Contains("StandIn.Truth uses Plant.TrueCut", breaches);
    }

    private static string[] Breaches(string[] parts)
    {
        using var module = ModuleDefinition.ReadModule(typeof(YardProgram).Assembly.Location);
        Assert.IsEmpty(parts.Where(part => !module.Types.Any(type => IsIn(NameOf(type), [part]))), "A part that is named here no longer exists.");
        return
        [
            .. (from type in module.GetTypes()
                let user = NameOf(type)
                where IsIn(user, parts)
                from used in TypeUses.Of(type).Select(NameOf)
                where used != null && !IsIn(used, parts) && !(IsIn(user, ["Commands"]) && IsIn(used, CommandLine))
                select $"{user} uses {used}").Distinct(),
        ];
    }

    /// <summary>Null for a type that is not the program's own. A nested type goes by its owner's name.</summary>
    private static string NameOf(TypeReference type) =>
        type.IsNested ? NameOf(type.DeclaringType) : type.FullName.StartsWith(Root, StringComparison.Ordinal) ? type.FullName[Root.Length..] : null;

    private static bool IsIn(string name, string[] parts) => parts.Any(part => $"{name}.".StartsWith($"{part}.", StringComparison.Ordinal));
}
