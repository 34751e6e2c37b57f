using System.Collections.Concurrent;
using Microsoft.Win32.SafeHandles;
using YardController.Firmware;
using YardController.Firmware.Host.Bench;
using YardController.Firmware.Host.Storage;
using YardController.Simulator.Plant;
using YardController.Simulator.Rig;

namespace YardController.Simulator.StandIn;

/// <summary>Offers the firmware on a pair of byte streams, as if they were its serial line.</summary>
public static class StandardStreams
{
    private const int ChunkBytes = 1024;

    /// <summary>After this many steps without a byte, the board has nothing more to answer.</summary>
    private const int BusySteps = 8;

    /// <summary>Where standard input is a terminal, the runtime's own stream would echo it and edit its lines.</summary>
    public static Stream OpenInput() => OperatingSystem.IsWindows() || Console.IsInputRedirected
        ? Console.OpenStandardInput()
        : new FileStream(new SafeFileHandle(0, ownsHandle: false), FileAccess.Read, bufferSize: 0);

    /// <summary>Speaks the bench protocol until the input or the run ends.</summary>
    public static void ServeBench(StoredYard yard, Stream input, Stream output)
    {
        byte[] state = Envelope.Seal(new Slots(yard.Storage).Read()!, 0);

        // A board whose clock stands still serves as the field, so that the client may pause for as long as it likes.
        var field = new BenchBoard([]);
        var link = new BenchLink(field, state);
        var controller = new Controller(link.Board);
        byte[] chunk = new byte[ChunkBytes];
        for (bool goesOn = true, inputEnded = false, inMidLine = false; goesOn && !inputEnded;)
        {
            int count = input.Read(chunk);
            inputEnded = count == 0;
            field.ToConsole.Write(inputEnded ? [(byte)'\n'] : chunk, 0, inputEnded && inMidLine ? 1 : count);
            inMidLine = count > 0 && chunk[count - 1] is not ((byte)'\r' or (byte)'\n');
            do
            {
                goesOn = link.Serve(controller);
                byte[] answer = new byte[field.FromConsole.Count];
                output.Write(answer, 0, count = field.FromConsole.Read(answer, 0, answer.Length));
            }
            while (goesOn && (count > 0 || field.ToConsole.Count > 0));

            output.Flush();
        }
    }

    /// <summary>Runs a rig until the input ends: in real time while the line is quiet, and faster while it is not.</summary>
    public static void ServeBoard(HumpRig rig, Stream input, Stream output)
    {
        var arrived = new BlockingCollection<byte[]>(boundedCapacity: 16);
        new Thread(() => Pump(input, arrived)) { IsBackground = true }.Start();
        List<byte> sent = [];
        rig.Board.Serial.HostReceived += sent.Add;
        for (int quietSteps = 0; !arrived.IsCompleted || quietSteps < YardPlant.StepsPerS; quietSteps++)
        {
            if (rig.Board.Serial.Quiet && arrived.TryTake(out byte[]? bytes, quietSteps < BusySteps ? 0 : YardPlant.StepMs))
            {
                rig.Board.Serial.HostSend(bytes);
                quietSteps = 0;
            }

            rig.Step();
            output.Write([.. sent]);
            output.Flush();

            // A recording never falls silent, and must not keep the board running after its host has gone.
            quietSteps = sent.Count > 0 && !(arrived.IsCompleted && sent.Contains((byte)'#')) ? 0 : quietSteps;
            sent.Clear();
        }
    }

    private static void Pump(Stream input, BlockingCollection<byte[]> arrived)
    {
        byte[] chunk = new byte[ChunkBytes];
        try
        {
            for (int count; (count = input.Read(chunk)) > 0;)
            {
                arrived.Add(chunk[..count]);
            }
        }
        catch (IOException)
        {
            // A terminal that is hung up ends this way.
        }

        arrived.CompleteAdding();
    }
}
