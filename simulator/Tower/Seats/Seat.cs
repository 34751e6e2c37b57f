using System.Security.Claims;
using System.Security.Cryptography;
using System.Text;

namespace YardController.Simulator.Tower.Seats;

/// <summary>One sign-in. The same account on two computers has two seats, and only one of them can have control.</summary>
internal sealed record Seat(string Id, Account Account)
{
    private const string IdClaim = "seat";
    private const string StampClaim = "stamp";

    public string Name => Account.Name;

    public Role Role => Account.Role;

    /// <summary>Changes with the password, which so ends every earlier sign-in.</summary>
    private string Stamp => Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(Account.PasswordHash)));

    public static Seat For(Account account) => new($"{Guid.NewGuid():N}", account);

    /// <summary>The role is that of the roster, and not of the time of signing in.</summary>
    /// <returns>Null for nobody, or if the account has since gone or has another password.</returns>
    public static Seat? Of(ClaimsPrincipal user, Roster roster) =>
        user.Identity?.Name is { } name && user.FindFirstValue(IdClaim) is { } id && roster.Find(name) is { } account
            && new Seat(id, account) is var seat && seat.Stamp == user.FindFirstValue(StampClaim) ? seat : null;

    public ClaimsPrincipal AsUser(string scheme) => new(new ClaimsIdentity([new(ClaimTypes.Name, Name), new(IdClaim, Id), new(StampClaim, Stamp)], scheme));
}
