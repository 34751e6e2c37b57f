using System;
using System.Text;
using System.Threading;
using nanoFramework.Runtime.Native;

namespace YardController.Board.Esp32;

public static class Program
{
    /// <summary>Lets the last line leave, and keeps a fault that comes at every boot from flooding the console.</summary>
    private const int RestartDelayMs = 2000;
    private const int RepeatMs = 5000;

    public static void Main()
    {
        var processor = new Esp32();
        var board = new RingBoard(processor);
        new InterruptStamps(board.Pins.Edges, processor).Install();
        try
        {
            Runner runner = Boot(board, processor);
            while (true)
            {
                // The clock stands still within a tick, so a whole tick's sleep ends just as the next begins.
                // Even a sleep of 0 lets the pins' events through.
                Thread.Sleep(runner.RunCycle() ? PinEdges.TickMs : 0);
            }
        }
        catch (Exception error)
        {
            board.Disable();
            Say(processor, $"\r\n#crash type={error.GetType().Name}");
            Thread.Sleep(RestartDelayMs);
            Power.RebootDevice();
        }
    }

    /// <summary>If not even the console fits, a restart would find no more memory. So the board stays, and says why.</summary>
    private static Runner Boot(RingBoard board, Esp32 processor)
    {
        try
        {
            return new Runner(board);
        }
        catch (OutOfMemoryException)
        {
            board.Disable();
        }

        while (true)
        {
            Say(processor, $"#halted free_bytes={processor.Collect()}: too little memory; use a module with PSRAM, and the runtime for its kind");
            Thread.Sleep(RepeatMs);
        }
    }

    private static void Say(Esp32 processor, string text)
    {
        byte[] line = Encoding.UTF8.GetBytes(text + "\r\n");
        processor.Uart.Write(line, 0, line.Length);
    }
}
