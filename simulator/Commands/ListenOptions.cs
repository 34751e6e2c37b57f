using System.CommandLine;
using System.CommandLine.Parsing;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using YardController.Simulator.Input;
using YardController.Simulator.Tower.Seats;

namespace YardController.Simulator.Commands;

/// <summary>The options with which the tower serves other computers.</summary>
internal sealed class ListenOptions
{
    private readonly Option<IPAddress> listen = new("--listen")
    {
        Description = "Serve other computers at this IP address, or 0.0.0.0 for all: over HTTPS, and with accounts.",
        HelpName = "ADDRESS",
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = ParseAddress,
    };

    private readonly Option<string> accounts = AccountsCommand.FileOption();

    private readonly Option<string> certificate = new("--certificate")
    {
        Description = $"A PEM or PFX file, with any password in {TowerCertificate.PasswordVariable}. Without it the tower signs its own.",
        HelpName = "FILE",
    };

    private readonly Option<string> key = new("--certificate-key") { Description = "The key of a PEM certificate, if it has a file of its own.", HelpName = "FILE" };

    public void AddTo(Command command)
    {
        foreach (Option option in new Option[] { listen, accounts, certificate, key })
        {
            command.Options.Add(option);
        }

        // Whoever names accounts believes that the tower asks for them.
        command.Validators.Add(result =>
        {
            foreach (var (option, needed) in new (Option, Option)[] { (accounts, listen), (certificate, listen), (key, certificate) })
            {
                if (result.GetResult(option) is not null && result.GetResult(needed) is null)
                {
                    result.AddError($"{option.Name} has no effect without {needed.Name}.");
                }
            }
        });
    }

    /// <returns>Null if the tower is for this computer alone.</returns>
    /// <exception cref="BadInputException">There is no account, or no certificate that can serve.</exception>
    public Listening? Read(ParseResult parsed)
    {
        if (parsed.GetValue(listen) is not { } address)
        {
            return null;
        }

        string path = AccountsCommand.PathOf(parsed, accounts);
        if (!AccountFile.Read(path).Any(account => account.Role == Role.Signaller))
        {
            throw new BadInputException($"--listen needs a signaller's account, and {path} has none. "
                + $"Add one with: yard accounts add NAME signaller{(parsed.GetValue(accounts) is null ? "" : $" --accounts {path}")}");
        }

        return new Listening(address, Certificates(parsed, address, $"{path}.pem"), path);
    }

    private static IPAddress? ParseAddress(ArgumentResult result)
    {
        // The parser would take "8470" for an address, and drop the port of "[::1]:8470".
        string text = result.Tokens[0].Value;
        if (IPAddress.TryParse(text == "localhost" ? "127.0.0.1" : text, out IPAddress? address)
            && (address.AddressFamily == AddressFamily.InterNetworkV6 ? !text.Contains("]:", StringComparison.Ordinal) : text == "localhost" || text == $"{address}"))
        {
            return address;
        }

        result.AddError($"--listen is {Problems.Quote(text)}. Give an IP address of this computer, or 0.0.0.0 for all. The port goes in --http-port.");
        return null;
    }

    private X509Certificate2Collection Certificates(ParseResult parsed, IPAddress address, string ownPath)
    {
        TextWriter messages = parsed.InvocationConfiguration.Error;
        if (parsed.GetValue(certificate) is not { } path)
        {
            X509Certificate2Collection own = TowerCertificate.SelfSigned(ownPath, address, DateTimeOffset.Now);
            messages.WriteLine($"The tower has signed its own certificate. Trust it in a browser only if its SHA-256 fingerprint is {TowerCertificate.Fingerprint(own[0])}.");
            return own;
        }

        X509Certificate2Collection given = TowerCertificate.Load(path, parsed.GetValue(key), Environment.GetEnvironmentVariable(TowerCertificate.PasswordVariable));
        if (given[0].NotAfter < DateTime.Now)
        {
            // The yard must still be workable until a new one has come.
            messages.WriteLine($"Warning: {path} ran out on {given[0].NotAfter:yyyy-MM-dd}, so browsers will warn of it.");
        }

        return given;
    }
}
