using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace YardController.Simulator.Tower.Seats;

/// <summary>Keeps people signed in, by ASP.NET Core's cookie authentication.</summary>
internal sealed class SignIns(Listening listening, Roster roster)
{
    private const string Scheme = CookieAuthenticationDefaults.AuthenticationScheme;

    /// <summary>An open page keeps renewing its sign-in, so this ends only one that is not used.</summary>
    private static readonly TimeSpan Life = TimeSpan.FromHours(12);

    /// <summary>An answer that was on its way could otherwise hand the cookie back to a browser that has signed out.</summary>
    private readonly ConcurrentDictionary<string, DateTimeOffset> signedOut = new();

    /// <summary>Browsers share a computer's cookies among its ports, so towers with other accounts use other names.</summary>
    public string CookieName { get; } = $"__Host-tower-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(listening.KeysFolder)))[..8]}";

    public static Task Begin(HttpContext context, Seat seat) => context.SignInAsync(Scheme, seat.AsUser(Scheme));

    public void AddTo(IServiceCollection services)
    {
        services.AddDataProtection().SetApplicationName("yard tower").PersistKeysToFileSystem(PrivateFiles.Folder(listening.KeysFolder));
        services.AddAuthentication(Scheme).AddCookie(options =>
        {
            options.Cookie.Name = CookieName;
            options.Cookie.SecurePolicy = CookieSecurePolicy.Always;
            options.ExpireTimeSpan = Life;
            options.TimeProvider = listening.Clock;
            options.Events.OnValidatePrincipal = cookie =>
            {
                if (Seat.Of(cookie.Principal!, roster) is { } seat && !signedOut.ContainsKey(seat.Id))
                {
                    cookie.HttpContext.Features.Set(seat);
                }
                else
                {
                    cookie.RejectPrincipal();
                    cookie.ShouldRenew = false;
                }

                return Task.CompletedTask;
            };
        });
    }

    public Task End(HttpContext context, Seat seat)
    {
        DateTimeOffset now = signedOut[seat.Id] = listening.Clock.GetUtcNow();
        foreach (var expired in signedOut.Where(entry => now - entry.Value > Life))
        {
            signedOut.TryRemove(expired);
        }

        return context.SignOutAsync(Scheme);
    }
}
