using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Options;
using YardController.Simulator.Tower.Seats;

namespace YardController.Simulator.Tests.Tower.Seats;

/// <summary>A file of accounts in a folder of its own, which goes with it.</summary>
internal sealed class ScratchAccounts : IDisposable
{
    public const string Password = "three wagons for track 7";

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("yard-seats-");

    public string File => Beside("accounts.json");

    /// <summary>A hash names its own count of rounds, so few of them keep the tests quick.</summary>
    public static string QuickHash(string password) => new PasswordHasher<string>(Options.Create(new PasswordHasherOptions { IterationCount = 10 })).HashPassword("", password);

    public string Beside(string name) => Path.Combine(folder.FullName, name);

    public ScratchAccounts Filled()
    {
        (string Name, Role Role)[] staff = [("early", Role.Signaller), ("late", Role.Signaller), ("workshop", Role.Technician), ("crest", Role.Viewer)];
        AccountFile.Change(File, _ => staff.Select(each => new Account(each.Name, each.Role, QuickHash(Password))));
        return this;
    }

    public void Change(string name, Func<Account, Account> change) =>
        AccountFile.Change(File, accounts => accounts.Select(account => account.Name == name ? change(account) : account).Where(account => account is not null));

    public void Dispose() => folder.Delete(recursive: true);
}
