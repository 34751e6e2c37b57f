using YardController.Simulator.Tower.Seats;

namespace YardController.Simulator.Tests.Tower.Seats;

[TestClass]
public sealed class AccountFileTests
{
    private static readonly string Sample = Path.Combine(AppContext.BaseDirectory, "Tower", "Seats", "Samples", "accounts-format-1.json");

    [TestMethod]
    public void Format1OpensWithItsPasswords()
    {
        IReadOnlyList<Account> accounts = AccountFile.Read(Sample);

        Assert.AreEqual("early-shift Signaller, werkstätte Technician, crest Viewer", string.Join(", ", accounts.Select(account => $"{account.Name} {account.Role}")));
        Assert.IsTrue(Passwords.Opens(accounts[1], "drei Wagen für Gleis 7"));
        Assert.IsFalse(Passwords.Opens(accounts[1], "drei Wagen für Gleis 8"));
    }

    [TestMethod]
    [DataRow("\"format\": 1", "\"format\": 2, \"groups\": []", "its format is 2")]
    [DataRow("\"format\": 1,", "", "damaged")]
    [DataRow("\"viewer\"", "\"1\"", "no role \"1\"")]
    [DataRow("\"viewer\"", "\"viewer\", \"role\": \"signaller\"", "line 16")]
    [DataRow("\"viewer\"", "\"viewer\", \"locked\": true", "locked")]
    [DataRow("\"crest\"", "\"Early-Shift\"", "twice")]
    [DataRow("\"crest\"", "\"=1+1\"", "cannot be an account's name")]
    [DataRow("\"crest\"", "null", "line 15")]
    [DataRow("\"AQAA", "\"my password!", "is no hash")]
    public void AFileThatIsNotUnderstoodIsNamedAndLeftAsItIs(string old, string edit, string words)
    {
        using var scratch = new ScratchAccounts();
        string text = File.ReadAllText(Sample).Replace(old, edit, StringComparison.Ordinal);
        File.WriteAllText(scratch.File, text);
        string message = Assert.ThrowsExactly<BadInputException>(() => AccountFile.Change(scratch.File, accounts => accounts.Skip(1))).Message;

        Assert.StartsWith(scratch.File, message);
        Assert.Contains(words, message);
        Assert.AreEqual(text, File.ReadAllText(scratch.File));
    }

    [TestMethod]
    public void OfTwoChangesAtOnceTheSecondIsRefused()
    {
        using ScratchAccounts scratch = new ScratchAccounts().Filled();
        AccountFile.Change(scratch.File, accounts =>
        {
            Assert.ThrowsExactly<BadInputException>(() => AccountFile.Change(scratch.File, _ => []));
            return accounts.Skip(1);
        });

        Assert.HasCount(3, AccountFile.Read(scratch.File));
    }
}
