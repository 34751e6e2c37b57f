using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Options;

namespace YardController.Simulator.Tower.Seats;

/// <summary>Hashes and checks passwords with ASP.NET Core Identity's hasher.</summary>
public static class Passwords
{
    public const int LeastLength = 12;
    public const int MostLength = 128;

    /// <summary>Rounds of PBKDF2 with SHA-512. A stored hash names its own count, so this can rise.</summary>
    private const int Rounds = 220_000;

    /// <summary>The hasher is handed a user, and makes no use of it.</summary>
    private const string Anybody = "";

    private static readonly PasswordHasher<string> Hasher = new(Options.Create(new PasswordHasherOptions { IterationCount = Rounds }));

    /// <exception cref="BadInputException">It is too short or too long, or cannot be typed into a page.</exception>
    public static string Hash(string password) =>
        password.Length is < LeastLength or > MostLength ? throw new BadInputException($"A password has {LeastLength} to {MostLength} characters. A few words will do.")
        : password.Any(letter => char.IsControl(letter) || letter == '\uFFFD') ? throw new BadInputException("The password holds a character that cannot be typed, or is not in UTF-8.")
        : Hasher.HashPassword(Anybody, password);

    /// <summary>It takes as long without an account, so that the time does not tell which names exist.</summary>
    public static bool Opens(Account? account, string password)
    {
        if (account is null)
        {
            Hasher.HashPassword(Anybody, password);
            return false;
        }

        return Hasher.VerifyHashedPassword(Anybody, account.PasswordHash, password) != PasswordVerificationResult.Failed;
    }
}
