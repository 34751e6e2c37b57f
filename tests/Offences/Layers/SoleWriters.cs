using System;

namespace YardController.Offences.Layers.State;

/// <summary>Near misses. Each field here has one writer, and the check must let them all through.</summary>
public class Account
{
    public readonly int[] Read = Zeros(), Filled = Zeros();
    public readonly Account[] Others = new Account[1];
    public int Initialised, ByHeir, ByNested, ByOneOutsider = 1;

    public static int[] Zeros() => new int[1];

    public void WriteOwn()
    {
        Read[0] = Initialised = ByHeir = ByNested = 1;
        Others[0] = this;
        Filler.Fill(Filled);
    }

    public static class Nested
    {
        public static void Write(Account account) => account.ByNested = 2;
    }
}

public sealed class Heir : Account
{
    public void Write() => ByHeir = 2;
}

public sealed class Onlooker(Account account)
{
    private readonly int[] watched = account.Read;
    private readonly int[] own = Account.Zeros();
    private readonly int[][] table = new int[1][];
    private readonly Account[] chosen = new Account[1];

    public Account Look(bool first)
    {
        ref int value = ref account.Read[0];
        own[0] = value + watched[0];
        Array.Copy(account.Read, own, 1);
        Array.Copy(account.Read, 0, own, 0, 1);
        table[0] = account.Read;
        chosen[0] = account.Others[0];
        account.ByOneOutsider = 2;
        return new Account { Initialised = first ? 2 : 3 };
    }
}

/// <summary>The test excuses <see cref="Loader"/>.</summary>
public sealed class Draft
{
    public readonly int[] Rows = new int[1];

    public void Write() => Rows[0] = 1;
}

public static class Loader
{
    public static void Load(Draft draft) => draft.Rows[0] = 2;
}
