using CsCheck;
using YardController.Firmware.Host.Terminal;
using YardController.Firmware.Model;
using YardController.Simulator.Link;
using YardController.Simulator.Lists;
using YardController.Simulator.Rig;

namespace YardController.Simulator.Tests.Link;

/// <summary>What holds for every line, whatever is in it.</summary>
[TestClass]
public sealed class LineRuleTests
{
    [TestMethod]
    [DataRow("version\r", 1)]
    [DataRow("version\r\nVERSION\nVeRsIoN\r", 3)]
    [DataRow("\n\r\n\r \t \n", 4)]
    [DataRow("\b\bversx\bioo\u007fn\n", 1)]
    [DataRow("version ; a comment\n; only a comment\n", 2)]
    public void EveryLineGetsOneOk(string typed, int lines)
    {
        using var desk = new Desk();
        desk.Paste(typed);
        CollectionAssert.AreEqual(Enumerable.Repeat("ok", lines).ToList(), desk.Wait(1).Where(line => line.IsFinal).Select(line => line.Raw).ToList());
    }

    [TestMethod]
    [DataRow("relaese", ErrorCode.UnknownCommand, "'relaese'")]
    [DataRow("100%", ErrorCode.UnknownCommand, "'100%'")]
    [DataRow("help hump", ErrorCode.UnknownCommand, "'hump'")]
    [DataRow("stop\u00e9", ErrorCode.Unprintable, "233")]
    [DataRow("free 1 12,5", ErrorCode.NotANumber, "'12,5'")]
    [DataRow("free - 1", ErrorCode.NotANumber, "'-'")]
    [DataRow("free 1.5 1", ErrorCode.NotWhole, "'1.5'")]
    [DataRow("free 9 700", ErrorCode.OutOfRange, "9 is not within 1 to 8")]
    [DataRow("free 1 600.001", ErrorCode.OutOfRange, "600.001 is not within 0 to 600")]
    [DataRow("close 18446744073709551617", ErrorCode.OutOfRange, "18446744073709551617")]
    [DataRow("weather -25.5 0", ErrorCode.OutOfRange, "-25.5 is not within -25 to 25")]
    [DataRow("free 1", ErrorCode.Usage, "free TRACK METRES")]
    [DataRow("release now", ErrorCode.Usage, "'release now'")]
    [DataRow("events maybe", ErrorCode.UnknownWord, "'maybe'")]
    [DataRow("release", ErrorCode.Refused, "no cut is listed")]
    public void AnErrorNamesTheOffendingValue(string line, int code, string words)
    {
        using var desk = new Desk();
        desk.Refuses(line, code, words);
    }

    [TestMethod]
    public void AnOverlongLineIsRefusedWhole()
    {
        using var desk = new Desk();
        desk.Do("close 1".PadRight(LineReader.MaxLength));
        desk.Refuses("close 2".PadRight(LineReader.MaxLength + 1), ErrorCode.LineTooLong);
        desk.Refuses("close 2".PadRight(30_000) + "\b\b", ErrorCode.LineTooLong);
        Assert.AreEqual("1, 0", string.Join(", ", desk.Do("tracks").Take(2).Select(track => track["closed"])));
    }

    [TestMethod]
    public void ABoardWithoutAYardSaysSoAndStillExplainsItself()
    {
        using var desk = new Desk(storage: new MemoryStorage());
        Assert.AreEqual(Firmware.Core.AlarmCode.NoStoredYard, desk.Heard.Single().Code);
        Assert.AreEqual(0, desk.Do("status")[0]["yard"]);
        Assert.Contains(GeneralCommands.Version, desk.Text("version"));
        desk.Refuses("release", ErrorCode.NoYard);
        desk.Refuses("clear", ErrorCode.AlarmLasts, "no valid yard");
        desk.TurnKey(true);
        foreach (var command in ManualTests.Commands())
        {
            Assert.Contains(command.Meaning, desk.Text($"help {command.Usage.Split(' ')[0]}"));
            desk.Client.Ask(command.Usage.Split(" [")[0]);
            Assert.IsNull(desk.Firmware.Controller.Watch.LastException, command.Usage);
        }

        Assert.IsFalse(desk.SignalClear);
    }

    [TestMethod]
    public void AFullListPastedAtFullSpeedIsTakenWhole()
    {
        using var desk = new Desk();
        var train = Desk.TrainFor([.. Enumerable.Range(0, CutList.Capacity).Select(i => (i % 8) + 1)]);
        desk.Paste(string.Join("\r\n", [.. ConsoleLines.Train(train), ""]));
        Assert.AreEqual(CutList.Capacity + 2, desk.Wait(20).Count(line => line.Kind == LineKind.Ok));
        Assert.HasCount(CutList.Capacity, desk.Do("cuts"));
    }

    [TestMethod]
    public void APasteThatOverrunsTheBoardAddsNothing()
    {
        using var desk = new Desk();
        Wagon[] wagons = [.. Enumerable.Repeat(new Wagon("w", 4, 12.04, 60.25), 8)];
        var train = new Train([.. Enumerable.Range(1, 200).Select(number => new Cut(number, 1, wagons))]);
        desk.Paste(string.Join("\n", [.. ConsoleLines.Train(train), ""]));
        desk.Wait(30);
        desk.Client.Ask("");
        desk.Client.Ask("train end");
        Assert.IsGreaterThan(0, desk.Rig.Board.Serial.LostBytes);
        Assert.IsEmpty(desk.Do("cuts"));
    }

    [TestMethod]
    public void ATerminalThatStopsReadingLosesOnlyEvents()
    {
        using var desk = new Desk();
        desk.Bring(Desk.TrainFor(1, 8, 2, 7, 3, 6, 4, 5, 1, 8, 2, 7, 3, 6, 4, 5));
        desk.Do("release");
        desk.Rig.Board.Serial.HostStalled = true;
        desk.Paste("help\n");
        desk.WaitForRest();
        desk.Rig.Board.Serial.HostStalled = false;

        // The backlog of events and the help both go out at the pace of the console's share of each cycle.
        var heard = desk.Wait(10);
        Assert.AreEqual(1, heard.Count(line => line.IsFinal));
        Assert.IsGreaterThan(0, heard.Single(line => line.Name == "lost")["events"]);
        Assert.IsNotEmpty(desk.Do("cuts all"));
        Assert.AreEqual("", string.Join("; ", desk.Do("cuts all").Where(cut => cut.Fields["state"] != "arrived" || cut["routed"] != cut["track"]).Select(cut => cut.Raw)));
    }

    [TestMethod]
    public void CommandsAllocateNothing()
    {
        long allocated = 0;
        var board = new QuietBoard(Desk.StoredFor("eight").Storage.Copy());
        var firmware = new Firmware.Supervisor(board);
        for (int round = 0; round < 2; round++)
        {
            board.Type("train begin 1\ncut 1 2 care 4/14/60\ntrain end\ninsert 1 2 3 2/15/20\nremove 2\ncuts\nwagons 1\nhelp\nstatus\ntracks\nhealth\n"
                + "inputs\nsettings\nlog\nalarms\nexplain error\nyard\nstorage\nfree 1 9999\nnonsense\nrelease\nstop\nclear\ntrain drop\n");
            long before = GC.GetAllocatedBytesForCurrentThread();
            for (int cycle = 0; cycle < 2000; cycle++)
            {
                firmware.RunCycle();
            }

            allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.IsGreaterThan(300, board.LinesSent);
        Assert.AreEqual(0, allocated);
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void SeededNonsenseGetsOneFinalLineEachAndHarmsNothing(bool humping)
    {
        using var desk = new Desk();
        desk.Bring(Desk.TrainFor(1, 8, 2, 7, 3, 6, 4, 5));
        desk.TurnKey(!humping);
        string yard = desk.Text("yard");
        var random = new PCG(1, humping ? 7UL : 8UL);
        var lines = Nonsense(ManualTests.Commands());
        for (int i = 0; i < 4000; i++)
        {
            if (humping && i % 20 == 0)
            {
                desk.Client.Ask("release");
            }

            string line = lines.Generate(random, null, out _);
            var final = desk.Client.Ask(line).Final;
            Assert.IsTrue(final.Raw.All(letter => letter is >= ' ' and <= '~'), $"{line} -> {final}");
            Assert.IsNull(desk.Firmware.Controller.Watch.LastException, line);
            var list = desk.Firmware.Controller.List;
            Assert.IsTrue(list.Oldest <= list.Head && list.Head <= list.Fixed && list.Fixed <= list.End, line);
        }

        Assert.IsFalse(desk.Wait(1).Any(line => line.IsFinal));
        Assert.AreEqual(yard, desk.Text("yard"));
    }

    /// <summary>Commands with values that are nearly right, and the same with line noise in them.</summary>
    private static Gen<string> Nonsense(Command[] commands)
    {
        var value = Gen.Frequency(
            (10, Gen.Int[0, 9].Select(number => $"{number}")),
            (2, Gen.Long.Select(number => $"{number}")),
            (3, Gen.OneOf("4/14/60", "8/40/320", "care", "no-hump", "left", "on", "off", "all", "learning", "-0", "@3", "@-1", "1.", ".5", "%", "")));
        var plausible =
            from command in Gen.OneOf<Command>([.. commands.Where(command => !command.Usage.StartsWith("bench", StringComparison.Ordinal))])
            let words = command.Usage.Split(' ')
            let name = words.TakeWhile(word => word.All(char.IsAsciiLetterLower)).ToArray()
            from values in Gen.Frequency((5, value.Array[words.Length - name.Length]), (1, value.Array[0, 40]))
            select string.Join(' ', [.. name, .. values]);
        var noisy =
            from line in plausible
            from at in Gen.Int[0, line.Length]
            from noise in Gen.Char[(char)0, (char)255].Where(letter => letter is not ('\r' or '\n')).Array[1, 4]
            select line.Insert(at, new string(noise));
        return Gen.Frequency((4, plausible), (1, noisy));
    }
}
