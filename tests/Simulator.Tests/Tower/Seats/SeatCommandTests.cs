using System.Diagnostics;
using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json.Nodes;
using YardController.Simulator.Commands;
using YardController.Simulator.Tests.Link;
using YardController.Simulator.Tower.Seats;

namespace YardController.Simulator.Tests.Tower.Seats;

/// <summary><c>yard accounts</c> and <c>yard tower --listen</c>, as they are typed.</summary>
[TestClass]
public sealed class SeatCommandTests
{
    [TestMethod]
    public async Task AnAddedSignallerSignsInOverHttpsAndPlainHttpGetsNothing()
    {
        using var scratch = new ScratchAccounts();
        var (status, _, messages) = await YardProcess.RunAsync($"{ScratchAccounts.Password}\r\n", YardProcess.CommandLine("accounts", "add", "early", "signaller", "--accounts", scratch.File));
        Assert.AreEqual(0, status, messages);
        Assert.DoesNotContain(ScratchAccounts.Password, await File.ReadAllTextAsync(scratch.File));

        using Process tower = YardProcess.Start(YardProcess.CommandLine("tower", "--listen", "127.0.0.1", "--accounts", scratch.File, "--no-browser", "--http-port", "0"));
        try
        {
            string greeting = await tower.StandardOutput.ReadLineAsync().WaitAsync(YardProcess.Patience) ?? await tower.StandardError.ReadToEndAsync();
            Assert.Contains("https://127.0.0.1:", greeting);
            var address = new Uri(greeting.Split(' ').Single(word => word.StartsWith("https:", StringComparison.Ordinal)));
            X509Certificate2 own = TowerCertificate.Load($"{scratch.File}.pem")[0];
            Assert.Contains(Convert.ToHexStringLower(SHA256.HashData(own.RawData)), await tower.StandardError.ReadLineAsync());

            using var computer = new Computer(address, own);
            Assert.AreEqual(HttpStatusCode.Unauthorized, await computer.Look());
            (await computer.SignIn("early")).EnsureSuccessStatusCode();
            Assert.AreEqual("eight", (string)(await computer.Get("layout"))["name"]);
            await Assert.ThrowsExactlyAsync<HttpRequestException>(() => computer.Http.GetAsync($"http://{address.Authority}/sign-in.html"));
        }
        finally
        {
            tower.Kill();
            await tower.WaitForExitAsync();
        }

        foreach (string secret in new[] { scratch.File, $"{scratch.File}.pem", $"{scratch.File}.keys" })
        {
            Assert.IsTrue(OperatingSystem.IsWindows() || (File.GetUnixFileMode(secret) & (UnixFileMode.GroupRead | UnixFileMode.OtherRead)) == 0, secret);
        }
    }

    [TestMethod]
    public async Task RolesAreChangedAndAccountsRemovedAndListed()
    {
        using ScratchAccounts scratch = new ScratchAccounts().Filled();
        await Yard("accounts role LATE viewer --accounts FILE", scratch);
        await Yard("accounts remove workshop --accounts FILE", scratch);
        JsonNode listed = JsonNode.Parse((await Yard("accounts list --json --accounts FILE", scratch)).Output);

        Assert.AreEqual("""[{"name":"early","role":"signaller"},{"name":"late","role":"viewer"},{"name":"crest","role":"viewer"}]""", listed["accounts"].ToJsonString());
    }

    [TestMethod]
    [DataRow("accounts add Early viewer --accounts FILE", "already")]
    [DataRow("accounts add night boss --accounts FILE", "signaller, technician, viewer")]
    [DataRow("accounts password night --accounts FILE", "no account \"night\"")]
    [DataRow("accounts role early --accounts FILE", "yard accounts role --help")]
    [DataRow("tower --accounts FILE", "no effect without --listen")]
    [DataRow("tower --listen 127.0.0.1:8470 --accounts FILE", "--http-port")]
    [DataRow("tower --listen 127.0.0.1 --accounts FILE.none", "yard accounts add NAME signaller --accounts")]
    [DataRow("tower --listen 127.0.0.1 --accounts FILE --certificate FILE", "no certificate with its key")]
    public async Task BadInputIsNamedAndChangesNothing(string line, string words)
    {
        using ScratchAccounts scratch = new ScratchAccounts().Filled();
        string before = await File.ReadAllTextAsync(scratch.File);
        var (status, _, messages) = await Yard(line, scratch);

        Assert.AreEqual(YardProgram.BadInput, status);
        Assert.Contains(words, messages);
        Assert.AreEqual(before, await File.ReadAllTextAsync(scratch.File));
    }

    [TestMethod]
    public void TheTowersOwnCertificateIsKeptWhileItFits()
    {
        using var scratch = new ScratchAccounts();
        string Thumbprint(IPAddress address, int daysOn) => TowerCertificate.SelfSigned(scratch.Beside("own.pem"), address, DateTimeOffset.Now.AddDays(daysOn))[0].Thumbprint;

        string first = Thumbprint(IPAddress.Loopback, 0);
        Assert.AreEqual(first, Thumbprint(IPAddress.Loopback, 700));
        string renewed = Thumbprint(IPAddress.Loopback, 740);
        Assert.AreNotEqual(first, renewed);
        Assert.AreNotEqual(renewed, Thumbprint(IPAddress.IPv6Loopback, 740));
    }

    [TestMethod]
    public void ACertificateIsReadFromPfxOrFromPemWithASeparateKey()
    {
        using var scratch = new ScratchAccounts();
        using var key = ECDsa.Create();
        using X509Certificate2 given = new CertificateRequest("CN=tower", key, HashAlgorithmName.SHA256).CreateSelfSigned(DateTimeOffset.Now, DateTimeOffset.Now.AddDays(1));
        var (pfx, pem, keyFile) = (scratch.Beside("a.pfx"), scratch.Beside("a.crt"), scratch.Beside("a.key"));
        File.WriteAllBytes(pfx, given.Export(X509ContentType.Pkcs12, "secret"));
        File.WriteAllText(pem, given.ExportCertificatePem());
        File.WriteAllText(keyFile, key.ExportECPrivateKeyPem());

        foreach (X509Certificate2 loaded in new[] { TowerCertificate.Load(pfx, password: "secret").Single(), TowerCertificate.Load(pem, keyFile).Single() })
        {
            Assert.AreEqual((given.Thumbprint, true), (loaded.Thumbprint, loaded.HasPrivateKey));
        }

        Assert.Contains(TowerCertificate.PasswordVariable, Assert.ThrowsExactly<BadInputException>(() => TowerCertificate.Load(pfx)).Message);
        Assert.Contains("--certificate-key", Assert.ThrowsExactly<BadInputException>(() => TowerCertificate.Load(pem)).Message);
    }

    private static Task<(int Status, string Output, string Messages)> Yard(string line, ScratchAccounts scratch) =>
        PortTests.Yard([.. line.Split(' ').Select(word => word.Replace("FILE", scratch.File, StringComparison.Ordinal))]);
}
