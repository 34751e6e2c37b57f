using System.Net;
using System.Net.Http.Json;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json.Nodes;

namespace YardController.Simulator.Tests.Tower.Seats;

/// <summary>A program with cookies of its own, which trusts one certificate and checks the tower's against it.</summary>
internal sealed class Computer : IDisposable
{
    public Computer(Uri tower, X509Certificate2 trusted)
    {
        var policy = new X509ChainPolicy { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck, DisableCertificateDownloads = true };
        policy.CustomTrustStore.Add(trusted);
        Http = new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false, CookieContainer = Cookies, SslOptions = { CertificateChainPolicy = policy } }) { BaseAddress = tower };
    }

    public CookieContainer Cookies { get; } = new();

    public HttpClient Http { get; }

    public Task<HttpResponseMessage> SignIn(string name, string password = ScratchAccounts.Password) => Http.PostAsJsonAsync("api/sign-in", new { name, password });

    public async Task<HttpStatusCode> Type(string line) => (await Http.PostAsJsonAsync("api/console", new { line })).StatusCode;

    public async Task<HttpStatusCode> Control(string action) => (await Http.PostAsJsonAsync("api/control", new { action })).StatusCode;

    public async Task<HttpStatusCode> Look() => (await Http.GetAsync("api/state")).StatusCode;

    public async Task<JsonNode> Get(string route) => JsonNode.Parse(await Http.GetStringAsync($"api/{route}"));

    public void Dispose() => Http.Dispose();
}
