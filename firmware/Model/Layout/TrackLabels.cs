namespace YardController.Firmware.Model;

/// <summary>What people call the tracks, and the numbers that the indicators show for them. Nothing that moves depends on these.</summary>
public sealed class TrackLabels(int tracks)
{
    public const int MaxNameLength = 24;

    private const int KeyFactor = 1_000_003;
    private const int LowerCaseBit = 0x20;

    /// <summary>Keeps a run of digits apart from any letter.</summary>
    private const int FirstNumber = 256;

    /// <summary>Each is one word of the console; or all are empty.</summary>
    public readonly string[] Names = new string[tracks];
    public readonly byte[] Shown = new byte[tracks];

    private readonly long[] keys = new long[tracks];

    /// <summary>For two yards with as many tracks.</summary>
    public static bool AreAlike(TrackLabels? one, TrackLabels? other)
    {
        if (one == null || other == null)
        {
            return one == other;
        }

        int track = 0;
        while (track < one.Names.Length && one.Names[track] == other.Names[track] && one.Shown[track] == other.Shown[track])
        {
            track++;
        }

        return track == one.Names.Length;
    }

    public bool HasNames() => Names[0].Length > 0;

    public void Set(int track, int shown, string name)
    {
        byte[] letters = new byte[name.Length];
        for (int i = 0; i < letters.Length; i++)
        {
            letters[i] = (byte)name[i];
        }

        Names[track] = name;
        Shown[track] = (byte)shown;
        keys[track] = KeyOf(letters, 0, letters.Length);
    }

    /// <returns>The track that some letters name, or -1.</returns>
    public int Find(byte[] letters, int from, int to)
    {
        long key = to - from > MaxNameLength ? 0 : KeyOf(letters, from, to);
        long[] all = keys;
        int track = key == 0 ? -1 : all.Length - 1;
        while (track >= 0 && all[track] != key)
        {
            track--;
        }

        return track;
    }

    /// <returns>Null if all is well.</returns>
    public string? FindProblem()
    {
        for (int track = 0; track < Names.Length; track++)
        {
            string name = Names[track];
            bool plain = name.Length <= MaxNameLength && (HasNames() ? keys[track] != 0 : name.Length == 0);
            for (int i = 0; i < name.Length; i++)
            {
                plain &= IsDigit(name[i]) || IsLetter(name[i]) || name[i] == '-' || name[i] == '.' || name[i] == '_';
            }

            bool own = true;
            for (int other = 0; other < track; other++)
            {
                own &= Shown[other] != Shown[track] && (keys[other] != keys[track] || !HasNames());
            }

            if (!plain || !own || Shown[track] < 1 || Shown[track] > Yard.MaxTracks)
            {
                return YardCheck.Name("label", track + 1) + "needs a number from 1 to 48 of its own, and a plain name of its own if any track has one";
            }
        }

        return null;
    }

    private static bool IsDigit(int letter) => letter >= '0' && letter <= '9';

    private static bool IsLetter(int letter) => (letter | LowerCaseBit) >= 'a' && (letter | LowerCaseBit) <= 'z';

    /// <summary>As in a cut list, letter case, dashes and leading zeros make no difference, but 1-12 and 11-2 stay apart.</summary>
    /// <returns>0 for a word with no letter or digit.</returns>
    private static long KeyOf(byte[] letters, int from, int to)
    {
        long key = 0;
        long number = -1;
        for (int at = from; at <= to; at++)
        {
            int letter = at < to ? letters[at] : ' ';
            if (IsDigit(letter))
            {
                number = (number < 0 ? 0 : number * 10) + (letter - '0');
                continue;
            }

            key = number < 0 ? key : (key * KeyFactor) + FirstNumber + number;
            key = IsLetter(letter) ? (key * KeyFactor) + (letter | LowerCaseBit) : key;
            number = -1;
        }

        return key;
    }
}
