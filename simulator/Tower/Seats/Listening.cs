using System.Net;
using System.Security.Cryptography.X509Certificates;

namespace YardController.Simulator.Tower.Seats;

/// <summary>How the tower serves other computers. There is no way to do so without a certificate and accounts.</summary>
/// <param name="Certificates">The tower's own first, with its key, and then those of its issuers.</param>
public sealed record Listening(IPAddress Address, X509Certificate2Collection Certificates, string AccountsPath)
{
    /// <summary>What sign-ins and their limits are timed by.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>The keys that seal the sign-ins are kept, so that a restart of the tower signs nobody out.</summary>
    public string KeysFolder => $"{Path.GetFullPath(AccountsPath)}.keys";

    /// <summary>What to type into a browser.</summary>
    public string HostName => IsEveryAddress(Address) ? Dns.GetHostName() : $"{Address}";

    public static bool IsEveryAddress(IPAddress address) => address.Equals(IPAddress.Any) || address.Equals(IPAddress.IPv6Any);
}
