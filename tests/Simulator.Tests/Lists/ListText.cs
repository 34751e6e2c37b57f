using System.Text;
using YardController.Simulator.Lists;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Tests.Lists;

internal static class ListText
{
    public static readonly Yard Eight = YardFile.Load("eight");

    public static string Sample(string file) => Path.Combine(AppContext.BaseDirectory, "Lists", "Samples", file);

    public static Train Load(string text) => CutListFile.Load(Encoding.UTF8.GetBytes(text), "list.csv", Eight);

    public static Train Load(string text, string profile) => CutListFile.Load(Encoding.UTF8.GetBytes(text), "list.csv", Eight, new ListSettings { Profile = Profile(profile) });

    public static Train LoadSample(string file, ListSettings? settings = null) => CutListFile.Load(File.ReadAllBytes(Sample(file)), file, Eight, settings ?? new());

    public static ListProfile Profile(string keys) => ListProfile.Load(Encoding.UTF8.GetBytes($"format = 1\n{keys}"), "profile.toml");

    public static string Refusal(Func<object> load) => Assert.ThrowsExactly<BadInputException>(() => load()).Message;

    /// <summary>Each wagon as "id track axles metres tonnes", with its handling if it has one.</summary>
    public static string Wagons(Train train) => string.Join(", ", train.Cuts.SelectMany(cut => cut.Wagons.Select(wagon =>
        FormattableString.Invariant($"{wagon.Id} {cut.Track} {wagon.Axles} {wagon.LengthM:0.##} {wagon.MassT:0.#} {(wagon.Protect ? "Protect" : wagon.Handling == Handling.Normal ? "" : wagon.Handling)}").Trim())));

    public static string Warnings(Train train) => string.Join('\n', train.Warnings);

    public static string Refusal(string text) => Assert.ThrowsExactly<BadInputException>(() => Load(text)).Message;

    public static string Describe(Train train) =>
        string.Join('\n', train.Cuts.Select(cut => $"{cut.Number} {cut.ListedNumber} {cut.Track} {string.Join(' ', cut.Wagons)}").Concat(train.Warnings.Where(warning => !warning.Contains("ignored"))));
}
