using System.Text.Json.Nodes;
using YardController.Simulator.Plant;
using YardController.Simulator.Rig;
using YardController.Simulator.Studies;
using YardController.Simulator.Tests.Plant;
using YardController.Simulator.Tests.Rig;

namespace YardController.Simulator.Tests.Studies;

[TestClass]
public sealed class StudyTests
{
    private static readonly Study Plain = new(new Site(TestPlant.Eight, 5), Weather.Winter, 400) { WarmUpCuts = 1, Control = PlainControl.Control };

    [TestMethod]
    public void AnyNumberOfCoresGivesTheSameJson()
    {
        JsonObject alone = Json(Plain with { Faults = true, Cores = 1 });
        Assert.AreEqual(2, Plain.Lanes);
        Assert.IsInRange(400, 480, (int)alone["cuts"]!);
        Assert.IsInRange(1, (int)alone["trains"]!, (int)alone["faults_effective"]!);
        Assert.AreEqual(alone.ToJsonString(), Json(Plain with { Faults = true, Cores = 4 }).ToJsonString());
    }

    [TestMethod]
    public void TheWarmUpIsNotCountedAndHandsOnItsStorage()
    {
        List<bool> startedEmpty = [];
        List<int> counted = [];
        var control = new Control("watched", (plant, storage) =>
        {
            startedEmpty.Add(storage.IsEmpty);
            return PlainControl.Start(plant, storage);
        });
        Score score = (Plain with { Cuts = 1, Control = control, Counted = train => counted.Add(train.Index) }).Run();
        Assert.AreEqual("True False", string.Join(' ', startedEmpty));
        Assert.AreEqual((50, 0), (score.Wagons, counted.Single()));
    }

    [TestMethod]
    public void TheWholeShiftCountsTheApproachAndTheLastRollOut()
    {
        TrainResult train = null;
        Score score = (Plain with { Cuts = 1, Counted = counted => train = counted }).Run();
        Assert.IsInRange(60, 900, train.WholeS - train.HumpingS);
        Assert.AreEqual(3600 * score.Wagons / train.WholeS, score.ShiftWagonsPerHour, 0.001);
    }

    [TestMethod]
    public void SomeTrainsGetAPairOfFaults()
    {
        SortedDictionary<int, int> faultsByTrain = [];
        (Plain with { Cuts = 100, Faults = true, PairsOneIn = 2, Counted = train => faultsByTrain[train.Index] = train.Faults.Count }).Run();
        Assert.AreEqual("2 1 2", string.Join(' ', faultsByTrain.Values.Take(3)));
    }

    [TestMethod]
    public void AControllerThatNeverClearsTheSignalEndsTheStudy()
    {
        var idle = new Control("idle", (plant, storage) => Shift.WithFirmware(plant, storage, _ => () => { }));
        var error = Assert.ThrowsExactly<StandstillException>(() => (Plain with { WarmUpCuts = 0, Control = idle }).Run());
        StringAssert.Contains(error.Message, "trains in a row could not be humped");
    }

    private static JsonObject Json(Study study)
    {
        JsonObject json = [];
        study.Run().WriteTo(json);
        return json;
    }
}
