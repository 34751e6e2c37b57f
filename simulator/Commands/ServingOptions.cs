using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using YardController.Simulator.Tower;
using YardController.Simulator.Tower.Seats;
using YardController.Simulator.Tower.Web;

namespace YardController.Simulator.Commands;

/// <summary>Where the tower's page is served, and whether a browser opens it.</summary>
internal sealed class ServingOptions
{
    /// <summary>The same each time, so that an open page finds a restarted tower.</summary>
    private const int UsualHttpPort = 8470;

    private readonly Option<bool> noBrowser = new("--no-browser") { Description = "Only print the page's address." };

    private readonly Option<long> httpPort = CommonOptions.Bounded(
        "--http-port", "The page's TCP port; 0 for any that is free.", UsualHttpPort, 0, IPEndPoint.MaxPort);

    private readonly ListenOptions listen = new();

    public void AddTo(Command command)
    {
        command.Options.Add(httpPort);
        command.Options.Add(noBrowser);
        listen.AddTo(command);
    }

    public async Task<TowerServer> ServeAsync(TowerSession session, ParseResult parsed)
    {
        int wanted = (int)parsed.GetValue(httpPort);
        Listening? listening = listen.Read(parsed);
        try
        {
            return await TowerServer.StartAsync(session, wanted, listening);
        }
        catch (SocketException error) when (listening is not null && error.SocketErrorCode is SocketError.AddressNotAvailable or SocketError.AddressFamilyNotSupported)
        {
            throw new BadInputException($"--listen {listening.Address} is no address of this computer. Give one of its own, or 0.0.0.0 for all.");
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            // Other computers would not find the tower on a port of its own choice.
            return listening is not null || parsed.GetResult(httpPort) is { Implicit: false }
                ? throw new BadInputException($"--http-port {wanted} is taken, or not yours to use. Give another, or 0 for any that is free.")
                : await TowerServer.StartAsync(session, 0);
        }
    }

    public void OpenBrowser(Uri address, ParseResult parsed)
    {
        if (parsed.GetValue(noBrowser))
        {
            return;
        }

        try
        {
            Process.Start(new ProcessStartInfo(address.AbsoluteUri) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            parsed.InvocationConfiguration.Error.WriteLine("No browser could be started. Open the address yourself.");
        }
    }
}
