using System.CommandLine;
using System.Text.Json.Nodes;
using Spectre.Console;
using YardController.Simulator.Input;
using YardController.Simulator.Tower.Seats;

namespace YardController.Simulator.Commands;

public sealed class AccountsCommand : IYardCommand
{
    private readonly Option<string> file = FileOption();
    private readonly Argument<string> name = new("NAME") { Description = "Up to 32 letters and digits, with . _ or - between them." };
    private readonly Argument<string> role = new("ROLE") { Description = $"One of: {string.Join(", ", Account.RoleWords)}." };
    private readonly Option<bool> json = new CommonOptions().JsonOption;

    public int HelpOrder => 3;

    public Command Build()
    {
        static Command Verb(Command command, Action<ParseResult> action)
        {
            command.SetAction(action);
            return command;
        }

        file.Recursive = true;
        return new Command("accounts", "Manage who may sign in to a tower that serves other computers.")
        {
            file,
            Verb(new("list", "List the accounts and their roles.") { json }, List),
            Verb(new("add", "Add an account. Its password is asked for, or is the first line of standard input.") { name, role }, Add),
            Verb(new("password", "Give an account a new password, which signs it out everywhere.") { name }, SetPassword),
            Verb(new("role", "Give an account another role.") { name, role }, SetRole),
            Verb(new("remove", "Remove an account, which signs it out everywhere.") { name }, parsed => Replace(parsed, _ => null, "is removed")),
        };
    }

    internal static Option<string> FileOption() => new("--accounts") { Description = "The accounts' file, if not the one in your data folder.", HelpName = "FILE" };

    internal static string PathOf(ParseResult parsed, Option<string> file) => parsed.GetValue(file) switch
    {
        null => AccountFile.UsualPath(),
        var path when string.IsNullOrWhiteSpace(path) => throw new BadInputException("--accounts is empty. Name a file."),
        var path => path,
    };

    /// <summary>Never an argument, which other users of the computer and the shell's history would show.</summary>
    private static string AskForHash(ParseResult parsed)
    {
        if (Console.IsInputRedirected)
        {
            return Passwords.Hash(Console.In.ReadLine()?.TrimStart('\uFEFF') ?? "");
        }

        IAnsiConsole screen = Screens.On(parsed.InvocationConfiguration.Error);
        string Ask(string question) => screen.Profile.Capabilities is { Interactive: true, Ansi: true }
            ? screen.Prompt(new TextPrompt<string>(question).Secret().AllowEmpty())
            : throw new BadInputException("The password cannot be asked for here. Use a terminal, or give it as the first line of standard input.");

        string password = Ask($"Password, of at least {Passwords.LeastLength} characters:");
        string hash = Passwords.Hash(password);
        return Ask("The same again:") == password ? hash : throw new BadInputException("The two passwords differ, so nothing was changed.");
    }

    private void List(ParseResult parsed)
    {
        string path = PathOf(parsed, file);
        IReadOnlyList<Account> accounts = AccountFile.Read(path);
        if (parsed.GetValue(json))
        {
            JsonNode[] entries = [.. accounts.Select(account => new JsonObject { ["name"] = account.Name, ["role"] = Account.WordOf(account.Role) })];
            CommonOptions.WriteJson(parsed, new JsonObject { ["file"] = path, ["accounts"] = new JsonArray(entries) });
            return;
        }

        parsed.InvocationConfiguration.Error.WriteLine(accounts.Count > 0 ? $"The accounts in {path}:" : $"There are no accounts in {path}.");
        foreach (Account account in accounts)
        {
            parsed.InvocationConfiguration.Output.WriteLine($"{Account.WordOf(account.Role),-10}  {account.Name}");
        }
    }

    private void Add(ParseResult parsed)
    {
        string path = PathOf(parsed, file);
        string wanted = Account.CheckName(parsed.GetRequiredValue(name));
        Role given = Account.RoleNamed(parsed.GetRequiredValue(role));
        IReadOnlyList<Account> Without(IReadOnlyList<Account> accounts) => accounts.Any(account => account.IsNamed(wanted))
            ? throw new BadInputException($"{path} has an account {wanted} already. Use 'yard accounts password' or 'yard accounts role' to change it.")
            : accounts;

        // Nobody should type a password twice only to be refused for the name.
        Without(AccountFile.Read(path));
        var added = new Account(wanted, given, AskForHash(parsed));
        AccountFile.Change(path, accounts => [.. Without(accounts), added]);
        parsed.InvocationConfiguration.Error.WriteLine($"{wanted} is added to {path} as a {Account.WordOf(given)}.");
    }

    private void SetPassword(ParseResult parsed)
    {
        Named(parsed, AccountFile.Read(PathOf(parsed, file)));
        string hash = AskForHash(parsed);
        Replace(parsed, account => account with { PasswordHash = hash }, "has a new password");
    }

    private void SetRole(ParseResult parsed)
    {
        Role given = Account.RoleNamed(parsed.GetRequiredValue(role));
        Replace(parsed, account => account with { Role = given }, $"is now a {Account.WordOf(given)}");
    }

    private Account Named(ParseResult parsed, IReadOnlyList<Account> accounts) => accounts.FirstOrDefault(account => account.IsNamed(parsed.GetRequiredValue(name)))
        ?? throw new BadInputException($"{PathOf(parsed, file)} has no account {Problems.Quote(parsed.GetRequiredValue(name))}. 'yard accounts list' shows those that it has.");

    private void Replace(ParseResult parsed, Func<Account, Account?> change, string outcome)
    {
        string path = PathOf(parsed, file);
        string found = Named(parsed, AccountFile.Read(path)).Name;
        AccountFile.Change(path, accounts => accounts.Select(account => account.IsNamed(found) ? change(account) : account).OfType<Account>());
        parsed.InvocationConfiguration.Error.WriteLine($"{found} {outcome}.");
    }
}
