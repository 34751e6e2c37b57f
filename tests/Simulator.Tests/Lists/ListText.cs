using System.Text;
using YardController.Simulator.Lists;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Tests.Lists;

internal static class ListText
{
    public static readonly Yard Eight = YardFile.Load("eight");

    public static string Sample(string file) => Path.Combine(AppContext.BaseDirectory, "Lists", "Samples", file);

    public static Train Load(string text) => CutListFile.Load(Encoding.UTF8.GetBytes(text), "list.csv", Eight);

    public static string Refusal(string text) => Assert.ThrowsExactly<BadInputException>(() => Load(text)).Message;

    public static string Describe(Train train) =>
        string.Join('\n', train.Cuts.Select(cut => $"{cut.Number} {cut.ListedNumber} {cut.Track} {string.Join(' ', cut.Wagons)}").Concat(train.Warnings));
}
