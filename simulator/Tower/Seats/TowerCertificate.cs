using System.Net;
using System.Net.NetworkInformation;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using YardController.Simulator.Input;

namespace YardController.Simulator.Tower.Seats;

/// <summary>The certificate for HTTPS: the yard's own, or one that the tower signs itself and keeps.</summary>
public static class TowerCertificate
{
    public const string PasswordVariable = "YARD_CERTIFICATE_PASSWORD";

    private const int MostBytes = 1 << 20;
    private const string ServerUse = "1.3.6.1.5.5.7.3.1";

    /// <summary>Apple's devices trust none that lasts over 825 days.</summary>
    private static readonly TimeSpan Life = TimeSpan.FromDays(820);

    /// <summary>A tower may run for months, and should not outlast its certificate.</summary>
    private static readonly TimeSpan LeastLifeLeft = TimeSpan.FromDays(90);

    /// <param name="path">PEM or PKCS #12.</param>
    /// <param name="keyPath">For PEM with the key in a file of its own.</param>
    /// <returns>The certificate with its key, and then its issuers.</returns>
    /// <exception cref="BadInputException">It cannot be read, or cannot serve.</exception>
    public static X509Certificate2Collection Load(string path, string? keyPath = null, string? password = null)
    {
        X509Certificate2Collection all = [];
        X509Certificate2 own;
        try
        {
            byte[] bytes = Read(path);
            string text = Encoding.Latin1.GetString(bytes);
            if (PemEncoding.TryFind(text, out _))
            {
                string key = keyPath is null ? text : Encoding.Latin1.GetString(Read(keyPath));
                using X509Certificate2 keyed = key.Contains("BEGIN ENCRYPTED", StringComparison.Ordinal)
                    ? X509Certificate2.CreateFromEncryptedPem(text, key, password)
                    : X509Certificate2.CreateFromPem(text, key);

                // Windows serves only with a key that has come from PKCS #12.
                own = X509CertificateLoader.LoadPkcs12(keyed.Export(X509ContentType.Pkcs12), null);
                all.ImportFromPem(text);
            }
            else
            {
                all = X509CertificateLoader.LoadPkcs12Collection(bytes, password);
                own = all.FirstOrDefault(certificate => certificate.HasPrivateKey) ?? throw new CryptographicException("It holds no key.");
            }
        }
        catch (Exception error) when (error is CryptographicException or ArgumentException)
        {
            throw new BadInputException($"{path}: no certificate with its key can be read from this. {error.Message} "
                + $"Give a PEM or PFX file, a separate key with --certificate-key, and any password in {PasswordVariable}.");
        }

        return own.Extensions.OfType<X509EnhancedKeyUsageExtension>().Any(uses => uses.EnhancedKeyUsages[ServerUse] is null)
            ? throw new BadInputException($"{path}: this certificate is not for servers. Ask for one with the use \"server authentication\".")
            : [own, .. all.Where(other => other.Thumbprint != own.Thumbprint)];
    }

    /// <summary>It stays the same from run to run while it fits, since every browser has to be told to trust a new one.</summary>
    /// <exception cref="BadInputException">The file cannot be read or written.</exception>
    public static X509Certificate2Collection SelfSigned(string path, IPAddress address, DateTimeOffset now)
    {
        string name = Listening.IsEveryAddress(address) ? Dns.GetHostName() : $"{new IPAddress(address.GetAddressBytes())}";
        if (File.Exists(path) && Load(path) is [var kept, ..] all && kept.NotAfter - now > LeastLifeLeft && kept.MatchesHostname(name))
        {
            return all;
        }

        PrivateFiles.Replace(path, () => Make(address, now));
        return Load(path);
    }

    /// <summary>As browsers show it.</summary>
    public static string Fingerprint(X509Certificate2 certificate) => certificate.GetCertHashString(HashAlgorithmName.SHA256).ToLowerInvariant();

    private static byte[] Read(string path)
    {
        byte[] bytes = InputFile.Read(path, MostBytes);
        InputFile.CheckSize(bytes, path, MostBytes, "certificate");
        return bytes;
    }

    private static string Make(IPAddress address, DateTimeOffset now)
    {
        var names = new SubjectAlternativeNameBuilder();
        names.AddDnsName("localhost");
        names.AddDnsName(Dns.GetHostName());
        IEnumerable<IPAddress> addresses = Listening.IsEveryAddress(address)
            ? NetworkInterface.GetAllNetworkInterfaces().SelectMany(adapter => adapter.GetIPProperties().UnicastAddresses).Select(each => each.Address)
            : [address];
        addresses.ToList().ForEach(names.AddIpAddress);

        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=Hump tower", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(names.Build());
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForEndEntity());
        request.CertificateExtensions.Add(new X509EnhancedKeyUsageExtension([new Oid(ServerUse)], critical: false));

        // Another computer's clock may be behind.
        using X509Certificate2 certificate = request.CreateSelfSigned(now.AddDays(-1), now + Life);
        return $"{certificate.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}\n";
    }
}
