using System.Text.RegularExpressions;
using YardController.Simulator.Input;

namespace YardController.Simulator.Tower.Seats;

/// <param name="PasswordHash">In the format of ASP.NET Core Identity, which names its own method and salt.</param>
public sealed partial record Account(string Name, Role Role, string PasswordHash)
{
    public static IReadOnlyList<string> RoleWords { get; } = [.. Enum.GetValues<Role>().Reverse().Select(WordOf)];

    public static string WordOf(Role role) => role.ToString().ToLowerInvariant();

    /// <exception cref="BadInputException">There is no such role.</exception>
    public static Role RoleNamed(string word) => RoleWords.Contains(word, StringComparer.OrdinalIgnoreCase)
        ? Enum.Parse<Role>(word, ignoreCase: true)
        : throw new BadInputException($"There is no role {Problems.Quote(word)}. Give one of: {string.Join(", ", RoleWords)}.");

    /// <summary>A name goes into the record and its CSV files, so it has nothing that could be taken for more than text.</summary>
    /// <exception cref="BadInputException">It cannot be a name.</exception>
    public static string CheckName(string name) => NameForm().IsMatch(name)
        ? name
        : throw new BadInputException($"{Problems.Quote(name)} cannot be an account's name. Use up to 32 letters and digits, with . _ or - between them.");

    /// <summary>A tablet's keyboard begins each word with a capital, so the case does not count.</summary>
    public bool IsNamed(string name) => Name.Equals(name, StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(@"\A[\p{L}0-9][\p{L}\p{M}0-9._-]{0,31}\z")]
    private static partial Regex NameForm();
}
