using System;

namespace YardController.Offences;

public static class Library
{
    public static string EnumToString(DayOfWeek day) => day.ToString();

    public static string EnumInText(DayOfWeek day) => $"on {day}";

    public static bool HasFlag(AttributeTargets targets) => targets.HasFlag(AttributeTargets.Class | AttributeTargets.Method);

    public static int TryParse(string text)
    {
        _ = int.TryParse(text, out int value);
        return value;
    }

    public static long LibraryStruct(int ticks) => new TimeSpan(ticks).Ticks;
}
