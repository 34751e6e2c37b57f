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
    private readonly TowerSession session;
    private readonly Roster roster;

    public SharedTower(Listening listening, TowerSession session)
    {
        this.listening = listening;
        this.session = session;
        roster = new Roster(listening.AccountsPath, session.Journal);
        SignIns = new SignIns(listening, roster);
    }

    public SignIns SignIns { get; }

    public void Secure(ListenOptions socket) =>
        socket.UseHttps(new HttpsConnectionAdapterOptions { ServerCertificate = listening.Certificates[0], ServerCertificateChain = listening.Certificates });

    public void Guard(WebApplication app)
    {
        var desk = new ControlDesk(roster, session.Journal, listening.Clock);
        app.UseAuthentication();
        app.Use(new SeatGuard(desk, session.Journal).Check);
        new SeatRoutes(session, roster, SignIns, new Attempts(listening.Clock), desk).Map(app);
    }
}
