using YardController.Simulator.Link;
using YardController.Simulator.Plant;
using YardController.Simulator.Rig;
using YardController.Simulator.StandIn;
using YardController.Simulator.Technician;
using YardController.Simulator.Tests.Plant;

namespace YardController.Simulator.Tests.Safety;

[TestClass]
public sealed class CommissioningTests
{
    /// <summary>Types each <c>&gt;</c> line of the guide, and looks for the lines below it in the reply.</summary>
    [TestMethod]
    public void EveryStepOfTheGuideGivesWhatItSays()
    {
        List<string> reply = [];
        using var link = new SimulatedLink(new HumpRig(new YardPlant(new Site(TestPlant.Eight, 1), Weather.Calm), storage: StoredYard.Of(TestPlant.Eight).Storage));
        var session = new ConsoleSession(link, reply.Add);
        string[] parts = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "docs", "commissioning.md")).Split("```");
        string[] steps = [.. string.Concat(parts.Where((_, index) => index % 2 == 1)).Split("\n> ").Skip(1)];
        Assert.IsGreaterThan(50, steps.Length);
        foreach (string[] step in steps.Select(step => step.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)))
        {
            reply.Clear();
            session.Execute(step[0].Replace("examples/", Path.Combine(AppContext.BaseDirectory, "examples/"), StringComparison.Ordinal));
            session.Execute("sim wait 0.2");
            reply.RemoveAt(reply.Count - 1);
            string said = $"{step[0]}: {string.Join('\n', reply)}";
            Assert.AreEqual(step.Any(line => line.StartsWith("error", StringComparison.Ordinal)), said.Contains("error "), said);
            Array.ForEach(step[1..], expected => Assert.Contains(expected, said));
        }
    }
}
