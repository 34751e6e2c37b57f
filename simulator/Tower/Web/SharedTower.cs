using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using YardController.Simulator.Tower.Seats;

namespace YardController.Simulator.Tower.Web;

/// <summary>Puts together what the server needs when it has more than one seat.</summary>
internal sealed class SharedTower
{
    private readonly Listening listening;
    private readonly Journal journal;
    private readonly Roster roster;

    public SharedTower(Listening listening, Journal journal)
    {
        this.listening = listening;
        this.journal = journal;
        roster = new Roster(listening.AccountsPath, journal);
        SignIns = new SignIns(listening, roster);
    }

    public SignIns SignIns { get; }

    public void Secure(ListenOptions socket) =>
        socket.UseHttps(new HttpsConnectionAdapterOptions { ServerCertificate = listening.Certificates[0], ServerCertificateChain = listening.Certificates });

    public void Guard(WebApplication app)
    {
        var desk = new ControlDesk(roster, journal, listening.Clock);
        app.UseAuthentication();
        app.Use(new SeatGuard(desk, journal).Check);
        new SeatRoutes(roster, SignIns, new Attempts(listening.Clock), desk).Map(app);
    }
}
