using System.Text.Json.Nodes;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Tests.Tower;

[TestClass]
public sealed class ProtectionTests
{
    [TestMethod]
    public async Task ThePageIsToldWhenAClosedTrackGainsAndLosesItsProtection()
    {
        static string Protected(JsonNode state) => state["protected_tracks"]!.ToJsonString();
        await using var tower = await RunningTower.Simulating(YardFile.Load("eight"));
        await tower.Load(RunningTower.List(8));
        await tower.Send("close 1");
        await tower.Until(state => Protected(state) == "[1]");
        await tower.Simulate("fault", "points-undetected:4");
        JsonNode lost = await tower.Until(state => Protected(state) == "[]");
        Assert.IsTrue((bool)lost["tracks"]![0]!["closed"]!);
    }
}
