using System.Text.Json.Nodes;
using YardController.Simulator.Plant;

namespace YardController.Simulator.Tests.Commands;

[TestClass]
public sealed class PlantOptionTests
{
    [TestMethod]
    public async Task TheResultSaysWhichPlantRan()
    {
        var (status, output, _) = await RunAndStudyTests.Yard(
            "run --control fixed --plant field --vary axles:2,wind:0 --vary Slack --temperature -25 --wind -7.5 --json".Split(' '));

        JsonNode json = JsonNode.Parse(output)!;
        Assert.AreEqual((0, "field", 50, 0), (status, (string?)json["plant"], (int)json["wagons"]!, (int)json["false_stops"]!));
        Assert.AreEqual((2, 1, 1, null), ((int)json["vary"]!["axles"]!, (int)json["vary"]!["pin"]!, (int)json["vary"]!["slack"]!, json["vary"]!["wind"]));
        Assert.AreEqual((-25, -7.5), ((int)json["temperature_c"]!, (double)json["wind_m_per_s"]!));
    }

    [TestMethod]
    public void TheColdAddsResistanceAlongTheNamedWeathers()
    {
        Assert.AreSequenceEqual(Weather.All, Weather.All.Select(weather => weather.At(weather.TemperatureC)));
        Assert.AreEqual(2.2, Weather.Calm.At(-40).AddedResistanceNPerKN, 1e-9);
        Assert.AreEqual(0, Weather.Winter.At(50).AddedResistanceNPerKN);
    }

    [TestMethod]
    [DataRow("firmware")]
    [DataRow("fixed")]
    public async Task WintersTemperatureAndWindAreWinter(string control)
    {
        async Task<string> Results(string weather) =>
            JsonNode.Parse((await RunAndStudyTests.Yard($"run --control {control} --json {weather}".Split(' '))).Output)!["results"]!.ToJsonString();

        Assert.AreEqual(await Results("--weather winter"), await Results("--temperature -10 --wind 4"));
    }

    [TestMethod]
    [DataRow("--temperature -40 --wind 20", "-40 C with a head wind of 20 m/s")]
    [DataRow("--temperature 50 --wind -20", "50 C with a tail wind of 20 m/s")]
    public async Task ATrainIsHumpedToItsEndAtTheLimits(string weather, string words)
    {
        var (status, output, _) = await RunAndStudyTests.Yard($"run {weather}".Split(' '));

        Assert.AreEqual(0, status);
        Assert.Contains($"Yard eight, {words}, seed 1", output);
    }

    [TestMethod]
    [DataRow("design --cuts 0", "field")]
    [DataRow("design --cuts 0 --plant reference", "reference")]
    [DataRow("study --cuts 1 --control fixed", "reference")]
    public async Task OnlyTheDesignCheckDefaultsToTheFieldPlant(string arguments, string plant) =>
        Assert.AreEqual(plant, (string?)JsonNode.Parse((await RunAndStudyTests.Yard([.. arguments.Split(' '), "--json"])).Output)!["plant"]);

    [TestMethod]
    [DataRow("run --vary axels", "The nearest is axles")]
    [DataRow("study --vary axles:-1", "a scale from 0 to 5")]
    [DataRow("study --vary axles:NaN", "a scale from 0 to 5")]
    [DataRow("design --vary axles:1,5", "a scale has a decimal point")]
    [DataRow("console --vary field:6", "a scale from 0 to 5")]
    [DataRow("tower --plant real", "reference, field")]
    [DataRow("run --temperature 51", "from -40 to 50")]
    [DataRow("tower --temperature -40.1", "from -40 to 50")]
    [DataRow("console --wind 7,5", "such as -7.5")]
    [DataRow("run --wind NaN", "from -20 to 20")]
    [DataRow("run --plant field --control oracle", "reference plant only")]
    [DataRow("bench --stdio --plant field", "Leave out --plant")]
    public async Task ABadPlantIsRefusedWithItsCause(string arguments, string cause)
    {
        var (status, _, messages) = await RunAndStudyTests.Yard(arguments.Split(' '));
        Assert.AreEqual(2, status);
        Assert.Contains(cause, messages);
    }
}
