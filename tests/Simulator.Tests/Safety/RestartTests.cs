using YardController.Firmware.Host.Terminal;
using YardController.Simulator.Link;
using YardController.Simulator.Studies;
using YardController.Simulator.Tests.Link;

namespace YardController.Simulator.Tests.Safety;

/// <summary>A restart opens no track, and takes none for empty.</summary>
[TestClass]
public sealed class RestartTests : IDisposable
{
    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [TestMethod]
    public void ABoardThatWasNeverInServiceAsksForNothing()
    {
        Restart();
        desk.Do("release");
        Assert.AreEqual(600_000, desk.Do("tracks")[0]["standing_free_mm"]);
    }

    [TestMethod]
    public void ClosuresAtRestAreKeptAndTheFreeLengthsAreAskedFor()
    {
        desk.Client.Require(["close 3", "redirect 5 6"]);
        desk.Wait(1);
        Restart();
        Assert.AreEqual((1, 6), (desk.Do("tracks")[2]["closed"], desk.Do("tracks")[4]["cuts_to"]));
        desk.Refuses("release", ErrorCode.Refused, "track 1-2,4-8 is unknown");
        TellFree(1, 2, 4, 5, 6, 8);
        desk.Refuses("release", ErrorCode.Refused, "track 7 is unknown");
        TellFree(7);
        desk.Client.Require(["release", "open 3"]);
        Assert.AreEqual(0, desk.Do("tracks")[2]["standing_free_mm"]);
    }

    [TestMethod]
    [DataRow("free 2 40")]
    [DataRow("release")]
    public void AFreeLengthOrAReleasePutsABoardInService(string line)
    {
        desk.Client.Require([.. ConsoleLines.Train(Desk.TrainFor(1)), line]);
        Restart();
        desk.Refuses("release", ErrorCode.Refused, "track 1-8 is unknown");
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void AClosureThatCouldNotBeStoredIsAskedFor(bool recording)
    {
        desk.Client.Require([.. ConsoleLines.Train(Desk.TrainFor(1)), "close 8"]);
        desk.Client.Require(recording ? ["record start", "release"] : ["release"]);
        int writes = desk.Do("storage")[0]["sequence"];
        Assert.AreEqual(0, desk.Do("close 3").Single()["stored"]);
        Assert.AreEqual(writes, desk.Do("storage")[0]["sequence"]);
        for (int restarts = 0; restarts < 2; restarts++)
        {
            Restart();
            TellFree(1, 2, 3, 4, 5, 6, 7);
            desk.Refuses("release", ErrorCode.Refused, "track 1-7 may have been closed");
            desk.Do("save");
        }

        desk.Client.Require(["close 3", "open 1"]);
        desk.Refuses("release", ErrorCode.Refused, "track 2,4-7 may have been closed");
        desk.Client.Require([ConsoleLines.ClosuresComplete, "release"]);
    }

    [TestMethod]
    public void AClosureIsStoredAsSoonAsAllIsAtRest()
    {
        desk.Bring(Desk.TrainFor(1));
        desk.Client.Require(["release", "close 3"]);
        desk.WaitForRest();
        desk.Wait(3);
        Restart();
        TellFree(1, 2, 4, 5, 6, 7, 8);
        desk.Do("release");
        Assert.AreEqual(1, desk.Do("tracks")[2]["closed"]);
    }

    [TestMethod]
    [DataRow("restore")]
    [DataRow("forget")]
    [DataRow("record start")]
    public void NothingElseThatStartsAfreshOpensATrackOrEmptiesOne(string how)
    {
        var backup = BackupFile.TakeFrom(desk.Client);
        desk.Do("close 3");
        Restart();
        desk.TurnKey(true);
        desk.Client.Require(how == "restore" ? backup.Lines : [how]);
        desk.TurnKey(false);
        for (int round = 0; round < 2; round++, Restart())
        {
            desk.Do(ConsoleLines.ZoneClear);
            desk.Refuses("release", ErrorCode.Refused, "track 1-2,4-8 is unknown");
        }
    }

    [TestMethod]
    public void ABackupHoldsNoClosure()
    {
        desk.Do("close 3");
        Assert.IsNull(BackupFile.TakeFrom(desk.Client).Contents.Tracks);
    }

    [TestMethod]
    public void TheOperatorEntersItsClosuresAgainAndFinishesTheTrain()
    {
        var yard = new Scenario();
        yard.RunUntilCutAt(2, 40);
        yard.Type("close 5");
        yard.Inject("restart");
        TrainResult train = yard.Finish(ConsoleLines.ClosuresComplete);
        Assert.AreEqual("closed", train.Cuts[7].Opinion.DivertedBecause);
        Assert.IsEmpty(train.Cuts.Where(cut => cut.Place?.Track == 5));
    }

    [TestMethod]
    public void TheSampleOfTheTracksFormat1StillBoots()
    {
        var storage = new Simulator.Rig.MemoryStorage();
        storage.Write(0, File.ReadAllBytes(Samples.Path("slot-tracks-format-1.bin")));
        using var booted = new Desk(storage: storage);
        Assert.AreEqual(
            "0/1/0 0/2/0 1/7/1 0/4/0 0/6/0 0/6/0 0/7/0 0/8/0",
            string.Join(' ', booted.Do("tracks").Select(track => $"{track["closed"]}/{track["cuts_to"]}/{track["confirmed"]}")));
    }

    [TestMethod]
    public void TheSampleOfTheWorkFormat1StillStartsARecording()
    {
        var storage = new Simulator.Rig.MemoryStorage();
        storage.Write(0, File.ReadAllBytes(Samples.Path("state-work-format-1.bin")));
        using var booted = new Desk(storage: storage);
        Firmware.Hump hump = booted.Firmware.Controller.Hump!;
        Assert.AreEqual((0b10, true, 0b1111_1110), (hump.PointsWatch.Failed, hump.DetectorWatch.HasFailed(20), hump.Tracks.Unmeasured));
    }

    private void Restart()
    {
        desk.Rig.Restart();
        desk.Wait(1);
        desk.Client.Require([ConsoleLines.ZoneClear, .. ConsoleLines.Train(Desk.TrainFor(1))]);
    }

    private void TellFree(params int[] tracks) => desk.Client.Require(tracks.Select(track => ConsoleLines.FreeLength(track, 300)));
}
