using YardController.Simulator.Input;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Lists;

/// <summary>Reads and checks a cut list. Whatever is wrong comes back as one <see cref="BadInputException"/>.</summary>
public static class CutListFile
{
    public const int MaxBytes = 2 * 1024 * 1024;
    public const int MaxWagons = 2000;

    public static Train Load(string path, Yard yard) => Load(path, yard, new ListSettings());

    public static Train Load(string path, Yard yard, ListSettings settings) => Load(InputFile.Read(path, MaxBytes), path, yard, settings);

    public static Train Load(byte[] bytes, string name, Yard yard) => Load(bytes, name, yard, new ListSettings());

    /// <param name="name">What messages call the file. Its content alone decides how it is read.</param>
    public static Train Load(byte[] bytes, string name, Yard yard, ListSettings settings)
    {
        InputFile.CheckSize(bytes, name, MaxBytes, "cut list");
        settings.Blocks?.Check(yard);
        return new ListReader(bytes, name, settings).Read(yard);
    }
}
