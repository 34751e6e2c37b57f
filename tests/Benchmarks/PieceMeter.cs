namespace YardController.Benchmarks;

/// <summary>
/// Sets what each piece of work charges to the cycle's budget against what it executes. A piece is one call of a method that
/// charges, or one turn of a loop that charges, less the pieces within it. Work that charges nothing counts to the piece around it.
/// </summary>
public static class PieceMeter
{
    private static readonly List<Piece> Open = [];
    private static readonly List<Piece> Closed = [];

    /// <summary>The pieces that have ended since <see cref="Reset"/>.</summary>
    public static IReadOnlyList<Piece> Pieces => Closed;

    public static void Reset()
    {
        Open.Clear();
        Closed.Clear();
    }

    public static void Enter(int method) => Open.Add(new Piece(method, Meter.Il));

    /// <param name="site">The number of the call among those in its method.</param>
    public static void Charge(int price, int site) => Open[^1] = Open[^1] with { Price = Open[^1].Price + price, Sites = Open[^1].Sites | (1 << site) };

    /// <summary>Changes the price of the piece around this method, which so is no piece itself.</summary>
    public static void Adjust(int price) => Open[^2] = Open[^2] with { Price = Open[^2].Price + price };

    public static void Turn(int method)
    {
        Leave(method);
        Enter(method);
    }

    public static void Leave(int method)
    {
        // An exception may have left inner pieces open.
        int at = Open.FindLastIndex(open => open.Method == method);
        Piece piece = Open[at];
        Open.RemoveRange(at, Open.Count - at);
        long wholeIl = Meter.Il - piece.StartIl;
        if (piece.Sites != 0)
        {
            Closed.Add(piece with { Il = wholeIl - piece.InnerIl });
        }

        if (at > 0)
        {
            Open[^1] = Open[^1] with { InnerIl = Open[^1].InnerIl + (piece.Sites != 0 ? wholeIl : piece.InnerIl) };
        }
    }

    /// <param name="Sites">A bit for each of the method's calls that has charged.</param>
    public readonly record struct Piece(int Method, long StartIl, long InnerIl = 0, int Sites = 0, int Price = 0, long Il = 0);
}
