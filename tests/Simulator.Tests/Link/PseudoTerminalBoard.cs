using System.Diagnostics;
using System.Runtime.InteropServices;

namespace YardController.Simulator.Tests.Link;

/// <summary>The firmware in another process, at the far end of a pseudo-terminal pair. Linux only.</summary>
internal sealed class PseudoTerminalBoard : IDisposable
{
    private const int ReadWrite = 0x2;
    private const int NotOurTerminal = 0x100;
    private const int CloseOnExec = 0x80000;
    private const short Readable = 1;
    private const int PollMs = 20;

    private readonly Process firmware;
    private readonly Thread toFirmware;
    private readonly Thread toHost;
    private readonly int master = posix_openpt(ReadWrite | NotOurTerminal | CloseOnExec);
    private volatile bool plugged = true;
    private long bytesToFirmware;

    /// <param name="options">For <c>yard console --raw</c>.</param>
    public PseudoTerminalBoard(params string[] options)
    {
        byte[] name = new byte[64];
        Assert.IsTrue(master >= 0 && unlockpt(master) == 0 && ptsname_r(master, name, name.Length) == 0, "No pseudo-terminal is to be had.");
        Port = System.Text.Encoding.ASCII.GetString(name).TrimEnd('\0');

        // A terminal starts out echoing, which no cable does.
        byte[] settings = new byte[256];
        Assert.AreEqual(0, tcgetattr(master, settings));
        cfmakeraw(settings);
        Assert.AreEqual(0, tcsetattr(master, 0, settings));

        firmware = YardProcess.Start(YardProcess.CommandLine(["console", "--raw", .. options]));
        toFirmware = new Thread(CarryToFirmware);
        toHost = new Thread(CarryToHost);
        toFirmware.Start();
        toHost.Start();
    }

    public string Port { get; }

    public long BytesToFirmware => Interlocked.Read(ref bytesToFirmware);

    /// <summary>Pulls the cable.</summary>
    public void Dispose()
    {
        if (plugged)
        {
            plugged = false;
            toFirmware.Join();
            firmware.Kill();
            toHost.Join();
            firmware.Dispose();
            _ = close(master);
        }
    }

    [DllImport("libc")]
    private static extern int posix_openpt(int flags);

    [DllImport("libc")]
    private static extern int unlockpt(int file);

    [DllImport("libc")]
    private static extern int ptsname_r(int file, byte[] name, nint length);

    [DllImport("libc")]
    private static extern int tcgetattr(int file, byte[] settings);

    [DllImport("libc")]
    private static extern void cfmakeraw(byte[] settings);

    [DllImport("libc")]
    private static extern int tcsetattr(int file, int moment, byte[] settings);

    [DllImport("libc")]
    private static extern int poll(ref PollRequest request, nint count, int timeoutMs);

    [DllImport("libc")]
    private static extern nint read(int file, byte[] buffer, nint count);

    [DllImport("libc")]
    private static extern nint write(int file, byte[] buffer, nint count);

    [DllImport("libc")]
    private static extern int close(int file);

    private void CarryToFirmware()
    {
        byte[] buffer = new byte[1024];
        while (plugged)
        {
            var request = new PollRequest { File = master, Wanted = Readable };
            int count = poll(ref request, 1, PollMs) > 0 ? (int)read(master, buffer, buffer.Length) : 0;
            if (count > 0)
            {
                firmware.StandardInput.BaseStream.Write(buffer, 0, count);
                firmware.StandardInput.BaseStream.Flush();
                Interlocked.Add(ref bytesToFirmware, count);
            }
            else if (count < 0)
            {
                // No host has the port open just now.
                Thread.Sleep(PollMs);
            }
        }
    }

    private void CarryToHost()
    {
        byte[] buffer = new byte[1024];
        for (int count; (count = firmware.StandardOutput.BaseStream.Read(buffer)) > 0;)
        {
            _ = write(master, buffer, count);
        }
    }

    [StructLayout(LayoutKind.Sequential)]
    private struct PollRequest
    {
        public int File;
        public short Wanted;
        public short Found;
    }
}
