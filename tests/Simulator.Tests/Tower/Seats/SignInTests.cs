using System.Net;
using YardController.Simulator.Tower.Seats;
using static System.Net.HttpStatusCode;

namespace YardController.Simulator.Tests.Tower.Seats;

[TestClass]
public sealed class SignInTests
{
    [TestMethod]
    public async Task FiveWrongPasswordsHoldUpEvenTheRightOneButEndNoSignIn()
    {
        await using ListeningTower tower = await ListeningTower.Start();
        Computer seated = await tower.SignIn(" Early ");
        Computer forgetful = tower.Connect();
        HttpResponseMessage[] wrong = await Task.WhenAll(Enumerable.Range(0, 8).Select(i => forgetful.SignIn(i % 2 == 0 ? "early" : "EARLY", "not the password")));
        Assert.AreEqual("401 401 401 401 401 429 429 429", string.Join(' ', wrong.Select(answer => (int)answer.StatusCode).Order()));

        HttpResponseMessage held = await forgetful.SignIn("early");
        Assert.AreEqual(Attempts.Memory, held.Headers.RetryAfter.Delta);
        Assert.AreEqual(Unauthorized, await forgetful.Look());
        Assert.AreEqual(OK, await seated.Type("stop"));
        Assert.AreEqual(
            await wrong.First(answer => answer.StatusCode == Unauthorized).Content.ReadAsStringAsync(),
            await (await forgetful.SignIn("nobody")).Content.ReadAsStringAsync());

        tower.Clock.Skip(Attempts.Memory);
        string cookie = (await forgetful.SignIn("early")).Headers.GetValues("Set-Cookie").Single();
        Assert.EndsWith("path=/; secure; samesite=lax; httponly", cookie);
    }

    [TestMethod]
    public void GuessingIsLimitedByComputerAndByName()
    {
        var attempts = new Attempts(new SkippingClock());
        static IPAddress Computer(int number) => new([127, 0, 0, (byte)number]);
        int Allowed(int tries, Func<int, (string, int)> attempt) => Enumerable.Range(0, tries).Select(attempt).Count(each => attempts.Begin(each.Item1, Computer(each.Item2)) is null);

        Assert.AreEqual(5, Allowed(100, _ => ("early", 1)));
        Assert.AreEqual(1, Allowed(1, _ => ("early", 2)), "Another computer is not held up.");
        attempts.Succeed("late", Computer(1));
        Assert.AreEqual(0, Allowed(1, _ => ("early", 1)), "One's own account buys no more guesses at another.");
        Assert.AreEqual(20, Allowed(100, i => ($"name{i}", 3)));
        Assert.AreEqual(50, Allowed(100, i => ("late", 10 + i)));
    }

    [TestMethod]
    public async Task ASignInOutlastsARestartAndADamagedFileButNotItsAccount()
    {
        await using ListeningTower tower = await ListeningTower.Start();
        Computer[] before = [await tower.SignIn("early"), await tower.SignIn("late"), await tower.SignIn("workshop"), await tower.SignIn("crest")];
        await before[0].Control("take");
        await tower.Restart();
        Computer[] seats = [.. before.Select(tower.CopyOf)];
        async Task<string> Looks() => string.Join(' ', (await Task.WhenAll(seats.Select(seat => seat.Look()))).Select(status => (int)status));
        Assert.IsNull((await seats[0].Get("seat"))["controller"]);

        string whole = await File.ReadAllTextAsync(tower.Accounts.File);
        await File.WriteAllTextAsync(tower.Accounts.File, whole[..40]);
        Assert.AreEqual("200 200 200 200", await Looks());
        await File.WriteAllTextAsync(tower.Accounts.File, whole);

        tower.Accounts.Change("late", account => account with { PasswordHash = ScratchAccounts.QuickHash("another password") });
        tower.Accounts.Change("workshop", _ => null);
        await tower.CopyOf(seats[3]).Http.PostAsync("api/sign-out", null);
        Assert.AreEqual("200 401 401 401", await Looks());

        for (int shifts = 0; shifts < 3; shifts++)
        {
            tower.Clock.Skip(TimeSpan.FromHours(8));
            Assert.AreEqual(OK, await seats[0].Look());
        }

        tower.Clock.Skip(TimeSpan.FromHours(13));
        Assert.AreEqual(Unauthorized, await seats[0].Look());
    }
}
