using YardController.Hal;
using YardController.Simulator.Link;
using YardController.Simulator.Lists;
using YardController.Simulator.Plant;
using YardController.Simulator.Rig;
using YardController.Simulator.Studies;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Tests.Tower;

[TestClass]
public sealed class OthegravenTests
{
    private static readonly Yard WithChain = Crest.Eight(IndicatorKinds.Default | IndicatorKinds.Othegraven);

    [TestMethod]
    public void ItIsOffByDefault() => Assert.IsFalse(YardFile.Load("eight").IoMap().Indicators.Has(IndicatorKinds.Othegraven));

    [TestMethod]
    [DataRow(1)]
    [DataRow(4)]
    public void ACutWithoutConsentWaitsBeforeTheCrestWhileTheOnesBeforeItRoll(int wagons)
    {
        Crest crest = new Crest(WithChain).Bring(new Train([Crest.Cut(1, 3, 5 - wagons), Crest.Cut(2, 5), Crest.Cut(3, 8, wagons)]));
        Consent(crest);
        Consent(crest);
        crest.Client.Require(ConsoleLines.Release);
        crest.Run(240);

        Assert.AreEqual(2, crest.Count("rollout"));
        Assert.AreEqual(0, crest.Plant.Locomotive.SpeedMPerS);
        Assert.IsLessThan(0, crest.Plant.Train.FrontM);
        Assert.IsTrue(Shows(crest, IndicatorMap.StopSign));

        Consent(crest);
        Assert.IsTrue(Shows(crest, IndicatorMap.ForwardSign));
        crest.RunUntil(() => crest.Count("rollout") == 3);
        Assert.IsTrue(Shows(crest, IndicatorMap.RestSign));
        Assert.IsEmpty(crest.Plant.Incidents);
    }

    [TestMethod]
    public void ConsentCountsOnlyInTurnFromTheFarEnd()
    {
        Crest crest = new Crest(WithChain).Bring(3);
        crest.Client.Require(["consent 1", "consent 2", "consent 3", "consent 1", ConsoleLines.Release]);
        crest.Run(90);

        Assert.AreEqual(0b1_01_00_00, crest.Outputs(crest.Map.OthegravenOutput, 8));
        Assert.AreEqual(0, crest.Count("rolling"));
    }

    [TestMethod]
    public void ARefusalKeepsTheCutFromThatTrackAndNoOtherCut()
    {
        Crest crest = new Crest(WithChain).Bring(3, 3);
        crest.Client.Require(ConsoleLines.Release);
        crest.Press(crest.Map.PostInput + 3);
        Assert.IsTrue(Shows(crest, 3), "Post 2 shows its stripe.");
        crest.Run(3);
        int second = Proposal(crest);
        crest.Client.Require("refuse 3");
        crest.Run(3);
        int third = Proposal(crest);
        Consent(crest);
        Consent(crest);
        crest.RunUntil(() => crest.Count("rollout") == 2);

        CollectionAssert.AllItemsAreUnique(new[] { 3, second, third });
        CollectionAssert.AreEqual(new[] { third, 3 }, crest.Plant.Train.Cuts.Select(cut => cut.Body!.Route.Track.Number).ToArray());
        Assert.AreEqual("refused", crest.Heard.Single(line => line.Name == "diverted").Fields["reason"]);
    }

    [TestMethod]
    public void WithEveryTrackRefusedTheCutStaysInTheTrain()
    {
        Crest crest = new Crest(WithChain).Bring(3);
        crest.Client.Require(ConsoleLines.Release);
        for (int refusals = 0; refusals < 10; refusals++)
        {
            crest.Client.Require("refuse 1");
            crest.Run(8);
        }

        Assert.AreEqual(0, crest.Count("rolling"));
    }

    [TestMethod]
    public void AChangeOfTrackNeedsFreshConsent()
    {
        Crest crest = new Crest(WithChain).Bring(3);
        Consent(crest);
        crest.Client.Require(["reroute 1 7", ConsoleLines.Release]);
        crest.Run(90);

        Assert.AreEqual(7, Proposal(crest));
        Assert.AreEqual(0, crest.Count("rolling"));
    }

    [TestMethod]
    public void SimulatedPostsLetAWholeTrainBeSorted()
    {
        var site = new Site(WithChain, 1);
        Score score = Score.Of(Shift.WithFirmware(new YardPlant(site, Weather.Calm)).Hump(Traffic.Generate(site, 0), 0));

        Assert.AreEqual(Traffic.WagonsPerTrain, score.Wagons);
        Assert.AreEqual(0, score.Misrouted);
    }

    private static bool Shows(Crest crest, int lamp) => crest.Plant.IsHigh(crest.Map.OthegravenOutput + lamp);

    private static int Proposal(Crest crest) => crest.Outputs(crest.Map.ProposalOutput, 8);

    private static void Consent(Crest crest)
    {
        for (int post = IndicatorMap.Posts - 1; post >= 0; post--)
        {
            crest.Press(crest.Map.PostInput + (2 * post));
        }

        crest.Run(2);
    }
}
