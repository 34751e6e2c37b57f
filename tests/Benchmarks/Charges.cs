using System.Text.RegularExpressions;
using Mono.Cecil;
using Mono.Cecil.Cil;
using YardController.Firmware.Core;

namespace YardController.Benchmarks;

/// <summary>Where a method charges the cycle's budget.</summary>
public sealed partial class Charges
{
    /// <summary>These pay for no piece of their own: they are added to the price of the piece that they are charged in.</summary>
    private static readonly string[] Adjustments =
    [
        nameof(Prices.Binding), nameof(Prices.CapacityPerAxle), nameof(Prices.TelemetryPoll), nameof(Prices.WordLook), nameof(Prices.RunLook),
        nameof(Prices.DearPlanning), nameof(Prices.Settling), nameof(Prices.MatchPerCut), nameof(Prices.StagePick),
        nameof(Prices.SparingStages), nameof(Prices.OverrideLook), nameof(Prices.RerouteCheck), nameof(Prices.Rerouting),
    ];

    public Charges(MethodDefinition method)
    {
        Calls = [.. method.Body.Instructions.Where(step => step.Operand is MethodReference { Name: nameof(CycleBudget.Spend), DeclaringType.Name: nameof(CycleBudget) })];
        PriceNames = [.. Calls.Select(call => PriceName().Matches(SourceOf(call, method)).Select(match => match.Groups[1].Value).ToArray())];
        var steps = method.Body.Instructions;
        LoopHeads =
        [
            .. from branch in steps
               let head = branch.Operand as Instruction
               where head != null && Calls.Any(call => steps.IndexOf(head) <= steps.IndexOf(call) && steps.IndexOf(call) < steps.IndexOf(branch))
               select head,
        ];
    }

    public List<Instruction> Calls { get; }

    /// <summary>For each call. The compiler has turned the prices into numbers, so their names are read from the source.</summary>
    public string[][] PriceNames { get; }

    /// <summary>The first instruction of each loop that has a call in it.</summary>
    public HashSet<Instruction> LoopHeads { get; }

    public static bool Adjusts(string[] priceNames) => priceNames.Intersect(Adjustments).Any();

    private static string SourceOf(Instruction call, MethodDefinition method) =>
        method.DebugInformation.SequencePoints.LastOrDefault(point => !point.IsHidden && point.Offset <= call.Offset) is { } statement && File.Exists(statement.Document.Url)
            ? string.Concat(File.ReadLines(statement.Document.Url).Take((statement.StartLine - 1)..statement.EndLine))
            : "";

    [GeneratedRegex($@"\b{nameof(Prices)}\.(\w+)")]
    private static partial Regex PriceName();
}
