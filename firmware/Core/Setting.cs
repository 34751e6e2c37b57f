namespace YardController.Firmware.Core;

/// <summary>One value that a technician can change. Its name ends in its unit, and is what storage knows it by.</summary>
public sealed class Setting(string name, int least, int most, int standard, string meaning)
{
    public readonly string Name = name;
    public readonly int Least = least;
    public readonly int Most = most;
    public readonly int Standard = standard;
    public readonly string Meaning = meaning;
    public int Value = standard;

    public void Set(int value) => Value = value;
}
