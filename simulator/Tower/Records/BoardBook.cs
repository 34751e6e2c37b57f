namespace YardController.Simulator.Tower.Records;

/// <summary>What the board last held: enough to tell that it has restarted, and to offer back what it then forgets.</summary>
public sealed class BoardBook(Database database)
{
    /// <returns>Null for a record that has met no board.</returns>
    public BoardEntry? Read() => database.Rows($"SELECT * FROM board", row => new BoardEntry(row.Text("yard")!, row.Flag("simulated"))
    {
        SeenAt = row.Time("seen_at")!.Value,
        ClockMs = row.Whole("clock_ms")!.Value,
        Boot = row.Whole("boot")!.Value,
        WindMPerS = row.Real("wind_m_per_s")!.Value,
        Celsius = row.Whole("celsius")!.Value,
        OpenSerial = row.Whole("open_serial")!.Value,
        RestartedAt = row.Time("restarted_at"),
        RenumberFrom = row.Whole("renumber_from"),
    }).FirstOrDefault();

    public void Save(BoardEntry board) => database.Run($"""
        INSERT OR REPLACE INTO board (only, yard, simulated, seen_at, clock_ms, boot, wind_m_per_s, celsius, open_serial, restarted_at, renumber_from)
        VALUES (
            1, {board.Yard}, {board.Simulated}, {board.SeenAt}, {board.ClockMs}, {board.Boot},
            {board.WindMPerS}, {board.Celsius}, {board.OpenSerial}, {board.RestartedAt}, {board.RenumberFrom})
        """);

    public void Change(Func<BoardEntry, BoardEntry> change) => database.Write(() => Save(change(Read()!)));

    public IReadOnlyList<TrackEntry> Tracks() => database.Rows(
        $"SELECT * FROM tracks ORDER BY track", row => new TrackEntry(row.Whole("track")!.Value, row.Real("free_m")!.Value, row.Whole("cuts_to")!.Value, row.Flag("measured")));

    public void Save(TrackEntry track) =>
        database.Run($"INSERT OR REPLACE INTO tracks (track, free_m, cuts_to, measured) VALUES ({track.Track}, {track.FreeM}, {track.CutsTo}, {track.Measured})");

    public void ForgetTracks() => database.Run($"DELETE FROM tracks");
}

/// <param name="Yard">Its name.</param>
public sealed record BoardEntry(string Yard, bool Simulated)
{
    public DateTimeOffset SeenAt { get; init; }

    /// <summary>The board's clock at that time.</summary>
    public int ClockMs { get; init; }

    /// <summary>How many restarts the tower has noticed.</summary>
    public int Boot { get; init; }

    public double WindMPerS { get; init; }

    public int Celsius { get; init; }

    /// <summary>From this serial on, the board's list can still change.</summary>
    public int OpenSerial { get; init; }

    /// <summary>When the board was last heard before it restarted, as long as the offer stands.</summary>
    public DateTimeOffset? RestartedAt { get; init; }

    /// <summary>The serial that becomes 0 if the board begins the recording that it is being asked for.</summary>
    public int? RenumberFrom { get; init; }
}

/// <param name="Measured">The board knows its free length. It knows none after a restart.</param>
public sealed record TrackEntry(int Track, double FreeM, int CutsTo, bool Measured);
