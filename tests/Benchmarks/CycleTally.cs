using System.Text.Json.Nodes;

namespace YardController.Benchmarks;

/// <summary>Reads the <see cref="Meter"/> after each cycle, and keeps the sums, the spread and the worst cycles.</summary>
public sealed class CycleTally(IReadOnlyList<string> methodNames)
{
    private const int WorstKept = 5;

    /// <summary>The cycles above this are profiled together.</summary>
    private const int LongIl = 2500;

    private readonly int[] boardMethods = [.. Enumerable.Range(0, methodNames.Count).Where(method => IsBoards(methodNames[method]))];
    private readonly long[] ilBefore = new long[methodNames.Count];
    private readonly long[] bytesBefore = new long[methodNames.Count];
    private readonly long[] busyIl = new long[methodNames.Count];
    private readonly long[] longIl = new long[methodNames.Count];
    private readonly long[] bytes = new long[methodNames.Count];
    private readonly List<int> busyCycles = [];
    private readonly List<(long Il, double TimeS, long[] ByMethod)> worst = [];
    private (long Il, long Bytes, long LibraryIl, long LibraryBytes) before;
    private long cycles;
    private long longCycles;
    private long overLimit;
    private long libraryIl;
    private long libraryBytes;
    private long mostWithLibraries;
    private long mostInBoard;
    private long saves;
    private long mostToSave;

    private static (long Il, long Bytes, long LibraryIl, long LibraryBytes) Reading => (Meter.Il, Meter.Bytes, Meter.LibraryIl, Meter.LibraryBytes);

    /// <summary>Between cycles the simulator calls some of the firmware's code too, which no board pays for.</summary>
    public void BeginCycle()
    {
        before = Reading;
        Array.Copy(Meter.IlByMethod, ilBefore, ilBefore.Length);
        Array.Copy(Meter.BytesByMethod, bytesBefore, bytesBefore.Length);
    }

    /// <param name="busy">The signal is clear. Only such cycles make the mean, so that pauses cannot thin it.</param>
    public void EndCycle(bool busy, double timeS)
    {
        var now = Reading;
        Count(now.Il - before.Il, now.LibraryIl - before.LibraryIl, now.LibraryBytes - before.LibraryBytes, busy, timeS);
        if (now.Bytes != before.Bytes)
        {
            AddSince(bytes, Meter.BytesByMethod, bytesBefore);
        }
    }

    /// <summary>A write to flash stalls the board by design. At rest it is counted apart.</summary>
    public void EndSavingCycle()
    {
        saves++;
        mostToSave = Math.Max(mostToSave, Meter.Il - before.Il);
    }

    public void WriteTo(JsonObject json)
    {
        if (busyCycles.Count == 0)
        {
            throw new Simulator.Studies.StandstillException("The signal never cleared, so there is nothing to measure.");
        }

        busyCycles.Sort();
        double busy = busyCycles.Count;
        json["il_per_cycle_mean"] = Math.Round(busyIl.Sum() / busy, 1);
        json["il_per_cycle_p99"] = busyCycles[(int)(0.99 * busy)];
        json["il_per_cycle_max"] = worst[0].Il;
        json["board_il_per_cycle_mean"] = Math.Round(boardMethods.Sum(method => busyIl[method]) / busy, 1);
        json["board_il_per_cycle_max"] = mostInBoard;
        json["bytes_allocated_per_cycle"] = (double)bytes.Sum() / cycles;
        json["cycles"] = cycles;
        json["cycles_at_full_rate"] = busyCycles.Count;
        json["cycles_over_limit"] = overLimit;
        json["library_il_per_cycle_mean"] = Math.Round(libraryIl / busy, 1);
        json["library_bytes_per_cycle"] = Math.Round(libraryBytes / busy, 1);
        json["il_per_cycle_max_with_libraries"] = mostWithLibraries;
        json["saves_at_rest"] = saves;
        json["il_to_save"] = mostToSave;
    }

    public void WriteProfile(JsonObject profile)
    {
        profile["IL a cycle at full rate, by method"] = Ranking.Of(methodNames.Zip(busyIl), busyCycles.Count);
        profile[$"IL a cycle in the {longCycles} cycles above {LongIl}"] = Ranking.Of(methodNames.Zip(longIl), longCycles);
        foreach (var (il, timeS, byMethod) in worst)
        {
            profile[$"The cycle of {il} IL at {timeS:0.00} s"] = Ranking.Of(methodNames.Zip(byMethod));
        }

        profile["Bytes allocated in all cycles, by method"] = Ranking.Of(methodNames.Zip(bytes));
    }

    private static bool IsBoards(string method) => typeof(Board.Ring).Assembly.GetTypes().Any(type => method.StartsWith(type.Name + ".", StringComparison.Ordinal));

    private static void AddSince(long[] sums, long[] now, long[] before)
    {
        for (int method = 0; method < sums.Length; method++)
        {
            sums[method] += now[method] - before[method];
        }
    }

    private void Count(long il, long inLibraries, long bytesInLibraries, bool busy, double timeS)
    {
        cycles++;
        overLimit += il > Targets.MostIl ? 1 : 0;
        mostInBoard = Math.Max(mostInBoard, boardMethods.Sum(method => Meter.IlByMethod[method] - ilBefore[method]));
        mostWithLibraries = Math.Max(mostWithLibraries, il + inLibraries);
        if (busy)
        {
            busyCycles.Add((int)il);
            libraryIl += inLibraries;
            libraryBytes += bytesInLibraries;
            AddSince(busyIl, Meter.IlByMethod, ilBefore);
        }

        if (il > LongIl)
        {
            longCycles++;
            AddSince(longIl, Meter.IlByMethod, ilBefore);
        }

        if (worst.Count < WorstKept || il > worst[^1].Il)
        {
            var byMethod = new long[ilBefore.Length];
            AddSince(byMethod, Meter.IlByMethod, ilBefore);
            worst.Insert(worst.Count(cycle => cycle.Il >= il), (il, timeS, byMethod));
        }

        if (worst.Count > WorstKept)
        {
            worst.RemoveAt(WorstKept);
        }
    }
}
