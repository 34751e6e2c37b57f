using Mono.Cecil;

namespace YardController.Runtime;

/// <summary>What the test launcher printed, against the tests that exist. A runtime that dies early says nothing, so only a full count passes.</summary>
public sealed record UnitTestResult(int Expected, int Passed, IReadOnlyList<string> Failures)
{
    public bool AllPassed => Expected > 0 && Passed == Expected && Failures.Count == 0;

    public static UnitTestResult Of(int expected, IReadOnlyList<string> printed) => new(
        expected,
        printed.Count(line => line.StartsWith("Test passed,", StringComparison.Ordinal)),
        [.. printed.Where(line => line.StartsWith("Test failed,", StringComparison.Ordinal) || line.StartsWith("Test skipped,", StringComparison.Ordinal))]);

    /// <summary>A method counts once for each of its data rows, or once if it has none.</summary>
    public static int CountTests(string assemblyPath)
    {
        using var module = ModuleDefinition.ReadModule(assemblyPath);
        return module.GetTypes().SelectMany(type => type.Methods).Sum(method => Math.Max(Count(method, "TestMethodAttribute"), Count(method, "DataRowAttribute")));

        static int Count(MethodDefinition method, string name) => method.CustomAttributes.Count(attribute => attribute.AttributeType.Name == name);
    }
}
