using System;
using YardController.Firmware.Host.Terminal;
using YardController.Hal;

namespace YardController.Firmware.Host.SelfTest;

/// <summary>Measures the board itself, and needs neither a yard nor a ring. Like a save, it runs at rest, allocates and stalls the board.</summary>
public sealed class BoardTest(SerialConsole console)
{
    private const int HeapPiece = 0;
    private const int CollectionPiece = 1;
    private const int SpeedPiece = 2;
    private const int ScanPiece = 3;
    private const int FlashPiece = 4;
    private const int RingPiece = 5;

    /// <summary>Under a tenth of a second on a slow board.</summary>
    private const int SampleTurns = 250;

    /// <summary>Without a yard, the scan is timed for a ring as long as that of 32 tracks.</summary>
    private const int UsualChips = 131;
    private const int FlashBytes = 4096;
    private const long UsPerS = 1_000_000;

    private int YardChips => console.Controller.Hump is { } hump ? ChipsOf(new RingLayout(hump.Io)) : 0;

    /// <summary>Makes one measurement, and says its line.</summary>
    /// <returns>Whether another follows.</returns>
    public bool Run(int piece)
    {
        if (console.Mode != RunMode.Normal)
        {
            // Its figures are no part of a recording, which could then not be replayed.
            console.Request.FailLine(ErrorCode.Refused).Text("a recording or a bench run is under way");
        }
        else if (console.Controller.Watch.RealBoard is not ISelfTest board)
        {
            console.Request.FailLine(ErrorCode.Refused).Text("it measures real hardware, and this board has none");
        }
        else
        {
            Test(board, piece);
        }

        return piece < RingPiece;
    }

    private static int ChipsOf(RingLayout layout) => layout.InputChips + layout.OutputChips;

    private static bool AreEqual(byte[] written, byte[] read)
    {
        bool equal = read.Length == written.Length;
        for (int at = 0; equal && at < written.Length; at += sizeof(long))
        {
            equal = BitConverter.ToInt64(read, at) == BitConverter.ToInt64(written, at);
        }

        return equal;
    }

    private void Test(ISelfTest board, int piece)
    {
        // On a clean heap, no collection falls into a measurement.
        HeapWatch heap = console.Controller.Watch.Heap;
        int freeBytes = heap.Collect();
        switch (piece)
        {
            case HeapPiece:
                console.Output.Say("heap free_bytes=% verdict=%").Number(freeBytes).Text(Verdicts.OfHeap(heap.TooSmall, freeBytes));
                break;
            case CollectionPiece:
                TimeCollection(board, heap);
                break;
            case SpeedPiece:
                TimeInterpreter(board);
                break;
            case ScanPiece:
                TimeScan(board, YardChips == 0 ? UsualChips : YardChips);
                break;
            case FlashPiece:
                TryFlash(board);
                break;
            default:
                MeasureRing(board);
                break;
        }
    }

    private void TimeCollection(ISelfTest board, HeapWatch heap)
    {
        long startUs = board.NowUs();
        heap.Collect();
        int us = (int)(board.NowUs() - startUs);
        console.Output.Say("collection us=% verdict=%").Number(us).Text(Verdicts.OfCollection(us));
    }

    private void TimeInterpreter(ISelfTest board)
    {
        var work = new SampleWork();
        long startUs = board.NowUs();
        work.Run(SampleTurns);
        long ilPerS = SampleTurns * SampleWork.FirmwareIlPerTurn * UsPerS / (board.NowUs() - startUs + 1);
        int rate = ilPerS < int.MaxValue ? (int)ilPerS : int.MaxValue;
        console.Output.Say("speed il_per_s=% verdict=%").Number(rate).Text(Verdicts.OfSpeed(rate));
    }

    private void TimeScan(ISelfTest board, int chips)
    {
        int us = board.TimeScanUs(chips);
        console.Output.Say("spi chips=% us=% verdict=%").Number(chips).Number(us).Text(Verdicts.OfScan(us));
    }

    private void TryFlash(ISelfTest board)
    {
        // The time makes the bytes new, so that those of an earlier test cannot pass for them.
        byte[] written = new byte[FlashBytes];
        BitConverter.GetBytes(~board.NowUs()).CopyTo(written, 0);
        for (int filled = sizeof(long); filled < FlashBytes; filled *= 2)
        {
            Array.Copy(written, 0, written, filled, filled);
        }

        long startUs = board.NowUs();
        bool sound = board.Scratch.Write(0, written);
        int us = (int)(board.NowUs() - startUs);
        sound = sound && AreEqual(written, board.Scratch.Read(0));
        console.Output.Say("flash write_us=% verdict=%").Number(us).Text(Verdicts.OfFlash(sound));
    }

    private void MeasureRing(ISelfTest board)
    {
        int bits = board.MeasureRingBits();
        int yardChips = YardChips;
        console.Output.Say("ring bits=% chips=% yard_chips=% verdict=%")
            .Number(bits < 0 ? -1 : bits).Number(bits < 0 ? 0 : (bits + 4) / 8).Number(yardChips).Text(Verdicts.OfRing(bits, yardChips));
    }
}
