using System;
using System.Text;
using System.Threading;
using nanoFramework.Runtime.Native;

namespace YardController.Board.Esp32;

public static class Program
{
    /// <summary>Lets the last line leave, and keeps a fault that comes at every boot from flooding the console.</summary>
    private const int RestartDelayMs = 2000;

    public static void Main()
    {
        var processor = new Esp32();
        var board = new RingBoard(processor);
        new InterruptStamps(board.Pins.Edges, processor).Install();
        try
        {
            var runner = new Runner(board);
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
            byte[] line = Encoding.UTF8.GetBytes($"\r\n#crash type={error.GetType().Name}\r\n");
            processor.Uart.Write(line, 0, line.Length);
            Thread.Sleep(RestartDelayMs);
            Power.RebootDevice();
        }
    }
}
