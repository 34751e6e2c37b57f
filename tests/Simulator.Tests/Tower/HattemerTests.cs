using YardController.Hal;
using YardController.Simulator.Link;
using YardController.Simulator.Plant;
using YardController.Simulator.Rig;
using YardController.Simulator.Studies;

namespace YardController.Simulator.Tests.Tower;

[TestClass]
public sealed class HattemerTests
{
    [TestMethod]
    public void AFieldStaysCrossedUntilItsOwnButtonIsPressed()
    {
        Crest crest = new Crest(Crest.Eight()).Bring(3, 7);
        Assert.AreEqual("3", Crossed(crest));
        crest.Client.Require(ConsoleLines.Release);
        crest.RunUntil(() => crest.Count("rollout") == 2);
        Assert.AreEqual("3 7", Crossed(crest));

        crest.Press(crest.Map.HattemerInput + 4);
        Assert.AreEqual("3 7", Crossed(crest));
        crest.Press(crest.Map.HattemerInput + 2);
        Assert.AreEqual("7", Crossed(crest));
        crest.Client.Require("acknowledge 7");
        crest.Run(0.1);
        Assert.AreEqual("", Crossed(crest));
    }

    [TestMethod]
    public void LampsShowThePointsToThrowUntilTheyAreThrown()
    {
        // All points lie left at first, and track 6 is right, left, right.
        Crest crest = new Crest(Crest.Eight()).Bring(6);
        Assert.AreEqual("1 right, 6 right", Throws(crest));
        crest.Client.Require(ConsoleLines.Release);
        crest.Run(3);
        Assert.AreEqual("", Throws(crest));
    }

    [TestMethod]
    public void AChangeOfTrackTakesTheFirstAnnouncementBack()
    {
        Crest crest = new Crest(Crest.Eight()).Bring(8);
        crest.Client.Require("reroute 1 2");
        crest.Run(2);

        Assert.AreEqual("2", Crossed(crest));
        Assert.AreEqual("4 right", Throws(crest));
    }

    [TestMethod]
    public void TheSimulatedTowerClearsEveryField()
    {
        var plant = new YardPlant(new Site(Crest.Eight(), 1), Weather.Calm);
        Shift.WithFirmware(plant).Hump(new([Crest.Cut(1, 2), Crest.Cut(2, 5)]), 0);

        Assert.AreEqual(1, plant.Inputs.TrueRises(plant.Map.Indicators.HattemerInput + 4));
        Assert.IsFalse(Enumerable.Range(plant.Map.Indicators.FieldOutput, 8).Any(plant.IsHigh));
    }

    [TestMethod]
    public void NoIndicatorHoldsUpThePushThoughNobodyAnswersIt()
    {
        static double WagonsPerHour(int indicators)
        {
            var crest = new Crest(Crest.Eight(indicators));
            crest.Bring(3, 8, 1, 3, 6, 2).Client.Require(ConsoleLines.Release);
            List<int> pushSpeeds = crest.Watch(8 * IoMap.PushSpeedByte, 8);
            crest.RunUntil(() => crest.Count("rollout") == 6);
            Assert.DoesNotContain(0, pushSpeeds[1..^1], "The train halted.");
            return Score.Of(TrainResult.Of(crest.Plant, 0, new TrainOpinion())).WagonsPerHour;
        }

        // The indicators' work moves the planner's by a cycle here and there, so the two runs are not the same.
        double without = WagonsPerHour(0);
        Assert.AreEqual(without, WagonsPerHour(IndicatorKinds.Default), 0.1 * without);
    }

    private static string Crossed(Crest crest) =>
        string.Join(' ', Enumerable.Range(1, crest.Map.Tracks).Where(track => crest.Plant.IsHigh(crest.Map.FieldOutput + track - 1)));

    private static string Throws(Crest crest) => string.Join(", ", Enumerable.Range(0, 2 * crest.Map.Points)
        .Where(lamp => crest.Plant.IsHigh(crest.Map.ThrowOutput + lamp))
        .Select(lamp => $"{(lamp / 2) + 1} {(lamp % 2 == 0 ? "left" : "right")}"));
}
