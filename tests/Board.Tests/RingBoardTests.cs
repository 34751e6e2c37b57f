using System.Device.Gpio;
using YardController.Board.Rig;
using YardController.Hal;
using YardController.Simulator.Wiring;

namespace YardController.Board.Tests;

[TestClass]
public sealed class RingBoardTests
{
    [TestMethod]
    public void OutputsAreClearedAtBootAndStayOffUntilTheFirstFrameForAYard()
    {
        var bare = new BareBoard();
        bare.Set(IoMap.SignalClearOutput, true);
        bare.Run(5);
        Assert.IsFalse(bare.Cabinet.OutputsLive);
        Assert.IsFalse(new WiringList(bare.Plant.Yard).Terminals.Any(terminal => terminal.Part == Part.OutputChip && bare.Cabinet.Registers.Output(terminal.Chip, terminal.Bit)));

        bare.Board.Wire(bare.Plant.Map);
        bare.Writing = false;
        bare.Run(5);
        Assert.IsFalse(bare.Cabinet.OutputsLive);

        bare.Writing = true;
        bare.Run(2);
        Assert.IsTrue(bare.Plant.IsHigh(IoMap.SignalClearOutput));
    }

    [TestMethod]
    public void WiringReportsEveryInputThatIsHighWithTheEmergencyLoopFirst()
    {
        var bare = new BareBoard();
        bare.Board.Wire(bare.Plant.Map);
        bare.Run(10);
        int[] high = [.. Enumerable.Range(0, bare.Plant.Map.InputCount).Where(bare.Plant.Inputs.IsHigh)];
        Assert.HasCount(1 + bare.Plant.Map.Points, high);
        CollectionAssert.AreEqual(high, bare.Edges.Select(edge => edge.Input).ToArray());
        Assert.AreEqual(PinMode.InputPullDown, bare.Cabinet.Pins.ModeOf(BoardPins.EmergencyLoop));
    }

    [TestMethod]
    [DataRow(SamplingPoint.Late, true)]
    [DataRow(SamplingPoint.Standard, true)]
    [DataRow(SamplingPoint.Standard, false)]
    public void EveryInputArrivesUnderItsOwnNumberAndStamp(SamplingPoint sampling, bool returnLatch)
    {
        BareBoard bare = BareBoard.Running();
        (bare.Cabinet.Sampling, bare.Cabinet.Registers.HasReturnLatch) = (sampling, returnLatch);
        for (int input = 0; input < bare.Plant.Map.InputCount; input++)
        {
            bool high = !bare.Plant.Inputs.IsHigh(input);
            bare.Plant.Inputs.Force(input, high);
            bare.Run(1);
            Assert.AreEqual((input, high, bare.NowMs), bare.Edges.Single());
            bare.Edges.Clear();
        }

        Assert.AreEqual(0, bare.Board.TakeFaults());
    }

    [TestMethod]
    public void WithoutTheReturnLatchLateSamplingBreaksTheChainAndInventsNoEdge()
    {
        BareBoard bare = BareBoard.Running();
        (bare.Cabinet.Sampling, bare.Cabinet.Registers.HasReturnLatch) = (SamplingPoint.Late, false);
        bare.Run(RingBoard.BadScansToBreak);
        Assert.AreEqual(BoardFaults.ChainBroken, bare.Board.TakeFaults());
        Assert.IsFalse(bare.Cabinet.OutputsLive);
        Assert.IsEmpty(bare.Edges);
    }

    [TestMethod]
    [DataRow(SamplingPoint.Late)]
    [DataRow(SamplingPoint.Standard)]
    public void EveryOutputInTheWiringListReachesItsDeviceAlone(SamplingPoint sampling)
    {
        BareBoard bare = BareBoard.Running();
        bare.Cabinet.Sampling = sampling;
        bare.Set(IoMap.SignalClearOutput, false);
        foreach (int output in new WiringList(bare.Plant.Yard).Terminals.Where(terminal => !terminal.IsInput).Select(terminal => terminal.Number).OfType<int>())
        {
            bare.Set(output, true);
            bare.Run(1);
            CollectionAssert.AreEqual(bare.Frame, bare.Plant.Outputs.ToArray(), $"output {output}");
            bare.Set(output, false);
        }
    }

    [TestMethod]
    public void AnOpenLinkAnywhereIsFoundAndSwitchesTheOutputsOffUntilItIsMended()
    {
        BareBoard bare = BareBoard.Running();
        var layout = new RingLayout(bare.Plant.Map);
        for (int link = 0; link < 2 * (layout.InputChips + layout.OutputChips + 1); link++)
        {
            (bare.Cabinet.Registers.OpenLink, bare.Cabinet.Registers.OpenLinkLevel) = (link / 2, link % 2 == 1);
            bare.Run(RingBoard.BadScansToBreak);
            Assert.AreEqual(BoardFaults.ChainBroken, bare.Board.TakeFaults());
            Assert.IsFalse(bare.Cabinet.OutputsLive);

            bare.Cabinet.Registers.OpenLink = null;
            bare.Run(1);
            Assert.AreEqual(0, bare.Board.TakeFaults());
            Assert.IsTrue(bare.Plant.IsHigh(IoMap.SignalClearOutput));
        }

        Assert.IsEmpty(bare.Edges, "A broken ring must invent no edge.");
    }

    [TestMethod]
    public void ABriefDisturbanceLatchesNothingAndLosesNoFrame()
    {
        BareBoard bare = BareBoard.Running();
        byte[] before = bare.Plant.Outputs.ToArray();
        (bare.Cabinet.Registers.OpenLink, bare.Cabinet.Registers.OpenLinkLevel) = (new RingLayout(bare.Plant.Map).InputChips + 3, true);
        bare.Set(IoMap.AlarmHornOutput, true);
        bare.Run(RingBoard.BadScansToBreak - 1);
        CollectionAssert.AreEqual(before, bare.Plant.Outputs.ToArray());
        Assert.AreEqual(0, bare.Board.TakeFaults());

        bare.Cabinet.Registers.OpenLink = null;
        bare.Run(1);
        CollectionAssert.AreEqual(bare.Frame, bare.Plant.Outputs.ToArray());
    }

    [TestMethod]
    [DataRow(-1)]
    [DataRow(1)]
    [DataRow(4)]
    public void ARingOfTheWrongLengthNeverEnablesTheOutputs(int extraChips)
    {
        BareBoard bare = BareBoard.Running(extraChips);
        Assert.AreEqual(BoardFaults.ChainBroken, bare.Board.TakeFaults());
        Assert.IsFalse(bare.Cabinet.OutputsLive);
    }

    [TestMethod]
    public void TheEmergencyLoopIsStillReadWhileTheRingIsBroken()
    {
        BareBoard bare = BareBoard.Running();
        bare.Cabinet.Registers.OpenLink = 0;
        bare.Plant.Inputs.Set(IoMap.EmergencyLoopInput, false);
        bare.Run(1);
        Assert.AreEqual((IoMap.EmergencyLoopInput, false, bare.NowMs), bare.Edges.Single());
    }

    [TestMethod]
    public void WithTheControllerDeadTheSignalShowsStopPointsStayAndRetardersFallToStageOne()
    {
        BareBoard bare = BareBoard.Running();
        bare.Set(IoMap.RetarderOutput(0) + 3, true);
        bare.Run(2);
        Assert.IsTrue(bare.Plant.IsHigh(IoMap.RetarderOutput(0) + 3));

        bare.Writing = false;
        bare.Run(Cabinet.WatchdogUs / Cabinet.TickUs);
        Assert.IsFalse(bare.Plant.Locomotive.SignalClear);
        Assert.IsFalse(bare.Plant.Outputs.ContainsAnyExcept((byte)0));
        Assert.AreEqual(1, RetarderValves.ToStage(0));
    }

    [TestMethod]
    public void DisablingActsAtOnceAndAnUnchangedFrameUndoesIt()
    {
        BareBoard bare = BareBoard.Running();
        bare.Board.Disable();
        bare.Cabinet.DeliverOutputs();
        Assert.IsFalse(bare.Cabinet.OutputsLive);
        bare.Run(1);
        Assert.IsTrue(bare.Plant.IsHigh(IoMap.SignalClearOutput));
    }

    [TestMethod]
    [DataRow(IoMap.EmergencyLoopInput, false, 230)]
    [DataRow(IoMap.MaintenanceKeyInput, true, 2500)]
    [DataRow(IoMap.FirstDetectorInput + 10, true, 2500)]
    public void AnEdgeThatTheRuntimeDroppedIsFoundAndReported(int input, bool high, int withinCycles)
    {
        BareBoard bare = BareBoard.Running();
        bare.Cabinet.Pins.DroppingEvents = true;
        bare.Plant.Inputs.Force(input, high);
        bare.Run(withinCycles);
        Assert.AreEqual((input, high), bare.Edges.Select(edge => (edge.Input, edge.High)).Single());
        Assert.AreEqual(BoardFaults.EdgesLost, bare.Board.TakeFaults());
    }

    [TestMethod]
    public void AYardThatClaimsOneOfTheBoardsOwnPinsGetsNoOutputs()
    {
        BareBoard bare = BareBoard.Running();
        IoMap map = bare.Plant.Map;
        bare.Board.Wire(new IoMap(map.Detectors, map.Points, map.Retarders, map.Indicators.Kinds, [BoardPins.OutputEnable]));
        bare.Run(5);
        Assert.AreEqual(BoardFaults.ChainBroken, bare.Board.TakeFaults());
        Assert.IsFalse(bare.Cabinet.OutputsLive);
    }
}
