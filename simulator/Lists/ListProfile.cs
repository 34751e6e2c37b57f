using YardController.Simulator.Input;
using YardController.Simulator.Yards.Toml;

namespace YardController.Simulator.Lists;

/// <summary>A saved description of how one source writes its cut lists.</summary>
public sealed class ListProfile
{
    public const int MaxBytes = 64 * 1024;
    private const int NewestFormat = 1;

    private ListProfile(Section root)
    {
        Encoding = root.Text("encoding");
        if (Encoding is not null && InputFile.EncodingNamed(Encoding) is null)
        {
            root.Refuse("encoding", $"{Problems.Quote(Encoding)} is unknown. Give {InputFile.EncodingExamples}.");
        }

        Order = root.Choice<RowOrder>("order");
    }

    internal string? Encoding { get; }

    internal RowOrder? Order { get; }

    public static ListProfile Load(string path) => Load(InputFile.Read(path, MaxBytes), path);

    /// <param name="name">What messages call the file.</param>
    public static ListProfile Load(byte[] bytes, string name)
    {
        InputFile.CheckSize(bytes, name, MaxBytes, "profile");
        var problems = new Problems(name);
        var root = new Section("profile", new TomlReader(problems).Read(InputFile.Decode(bytes, name)), problems);
        root.Format(NewestFormat);
        var profile = new ListProfile(root);
        root.RefuseUnknownKeys();
        problems.ThrowIfAny();
        return profile;
    }
}
