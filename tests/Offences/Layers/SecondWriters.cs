using System;

namespace YardController.Offences.Layers.State;

/// <summary>Writes all its fields. Each is named for the way in which another class writes it too.</summary>
public sealed class Ledger
{
    public static int Static;
    public int Plain, Increased, ByAddress, ByOut, InLambda, InConstructor;
    public int[] Element = [], AddedTo = [], ThroughLocal = [], ThroughRef = [], Left = [], Right = [];
    public int[] CopiedInto = [], CopiedWhole = [], CopiedTo = [], Cleared = [];
    public int[] Aliased = [], HandedOver = [], Passed = [], PassedOn = [], PassedVirtually = [], Returned = [], InTable = [];
    public int[][] Rows = [];

    public int[] Lend() => Returned;

    public void WriteAll()
    {
        Static = Plain = Increased = ByAddress = ByOut = InLambda = InConstructor = 1;
        Element[0] = AddedTo[0] = ThroughLocal[0] = ThroughRef[0] = Left[0] = Right[0] = 1;
        CopiedInto[0] = CopiedWhole[0] = CopiedTo[0] = Cleared[0] = 1;
        Aliased[0] = HandedOver[0] = Passed[0] = PassedOn[0] = PassedVirtually[0] = Returned[0] = InTable[0] = Rows[0][0] = 1;
    }
}

public sealed class Meddler
{
    private readonly Ledger ledger;
    private readonly int[] alias;

    public Meddler(Ledger ledger)
    {
        this.ledger = ledger;
        alias = ledger.Aliased;
        ledger.InConstructor = 2;
    }

    public Notice Assign()
    {
        ledger.Plain = Ledger.Static = 2;
        ledger.Increased++;
        Filler.Increase(ref ledger.ByAddress);
        _ = int.TryParse("2", out ledger.ByOut);
        Ledger captured = ledger;
        return () => captured.InLambda = 2;
    }

    public void Store(bool left)
    {
        ledger.Element[0] = 2;
        ledger.AddedTo[0] += 2;
        int[] local = ledger.ThroughLocal;
        for (int i = 0; i < local.Length; i++)
        {
            local[i] = 2;
        }

        ref int first = ref ledger.ThroughRef[0];
        first = left ? 2 : first;
        (left ? ledger.Left : ledger.Right)[0] = 2;
        alias[0] = ledger.Lend()[0] = ledger.Rows[0][0] = 2;
        Table()[0][0] = 2;
    }

    public void Copy(int[] source)
    {
        Array.Copy(source, 0, ledger.CopiedInto, 0, 1);
        Array.Copy(source, ledger.CopiedWhole, 1);
        source.CopyTo(ledger.CopiedTo, 0);
        Array.Clear(ledger.Cleared, 0, 1);
    }

    public Keeper Pass(IFiller filler)
    {
        Filler.Fill(ledger.Passed);
        Filler.PassOn(0, ledger.PassedOn);
        filler.Take(ledger.PassedVirtually);
        return new Keeper(ledger.HandedOver);
    }

    private int[][] Table() => [ledger.InTable];
}

public interface IFiller
{
    void Take(int[] values);
}

public sealed class Filler : IFiller
{
    public static void Increase(ref int value) => value++;

    public static void Fill(int[] values) => values[0] = 2;

    public static void PassOn(int depth, int[] values)
    {
        if (depth > 0)
        {
            PassOn(depth - 1, values);
        }

        Fill(values);
    }

    public void Take(int[] values) => values[0] = 2;
}

public sealed class Keeper(int[] kept)
{
    public void Write() => kept[0] = 2;
}

/// <summary>Two classes write one array, and neither has it from the other.</summary>
public sealed class Twins(int[] shared)
{
    public static object[] Make()
    {
        int[] values = new int[1];
        return [new Twins(values), new Keeper(values)];
    }

    public void Write() => shared[0] = 2;
}
