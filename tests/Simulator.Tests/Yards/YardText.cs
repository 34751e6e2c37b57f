using YardController.Simulator.Yards;

namespace YardController.Simulator.Tests.Yards;

/// <summary>Makes yard files by editing the small reference yard, as a user would.</summary>
internal static class YardText
{
    /// <param name="edits">Pairs of old and new text.</param>
    public static string Eight(params string[] edits)
    {
        string text = YardFile.BuiltInText("eight");
        foreach (string[] edit in edits.Chunk(2))
        {
            Assert.Contains(edit[0], text);
            text = text.Replace(edit[0], edit[1]);
        }

        return text;
    }

    public static Yard Parse(string toml) => YardFile.Parse(toml, "yard.toml");

    public static string Refusal(string toml) => Assert.ThrowsExactly<BadInputException>(() => Parse(toml)).Message;
}
