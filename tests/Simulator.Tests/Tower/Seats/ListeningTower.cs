using System.Net;
using YardController.Simulator.Plant;
using YardController.Simulator.StandIn;
using YardController.Simulator.Tower;
using YardController.Simulator.Tower.Seats;
using YardController.Simulator.Tower.Web;

namespace YardController.Simulator.Tests.Tower.Seats;

/// <summary>A simulated tower with accounts, on a free port of the loopback address.</summary>
internal sealed class ListeningTower : IAsyncDisposable
{
    private readonly TowerSession session = new(new SimulatedStation(new Site(Crest.Eight(), 1), Weather.Calm));
    private readonly List<Computer> computers = [];
    private Listening listening;
    private TowerServer server;

    public ScratchAccounts Accounts { get; } = new ScratchAccounts().Filled();

    public SkippingClock Clock { get; } = new();

    public Uri Address => server.Address;

    public static async Task<ListeningTower> Start()
    {
        var tower = new ListeningTower();
        var certificates = TowerCertificate.SelfSigned(tower.Accounts.Beside("own.pem"), IPAddress.Loopback, DateTimeOffset.Now);
        tower.listening = new Listening(IPAddress.Loopback, certificates, tower.Accounts.File) { Clock = tower.Clock };
        tower.session.Start();
        tower.server = await TowerServer.StartAsync(tower.session, 0, tower.listening);
        return tower;
    }

    public Computer Connect()
    {
        computers.Add(new Computer(Address, listening.Certificates[0]));
        return computers[^1];
    }

    public async Task<Computer> SignIn(string name)
    {
        Computer computer = Connect();
        (await computer.SignIn(name)).EnsureSuccessStatusCode();
        return computer;
    }

    /// <summary>Another computer with the cookies that this one has now.</summary>
    public Computer CopyOf(Computer computer)
    {
        Computer copy = Connect();
        foreach (Cookie cookie in computer.Cookies.GetAllCookies())
        {
            copy.Cookies.Add(Address, new Cookie(cookie.Name, cookie.Value, "/"));
        }

        return copy;
    }

    public async Task Restart()
    {
        await server.DisposeAsync();
        server = await TowerServer.StartAsync(session, 0, listening);
    }

    public async ValueTask DisposeAsync()
    {
        computers.ForEach(computer => computer.Dispose());
        await server.DisposeAsync();
        session.Dispose();
        Accounts.Dispose();
    }
}
