using System.Text.Json.Nodes;

namespace YardController.Benchmarks;

/// <summary>Keeps, for each kind of piece, the one that cost most against its price.</summary>
/// <param name="priceNames">By method, and then by each call that charges: the prices that its source names.</param>
public sealed class PriceTally(IReadOnlyList<string> methodNames, IReadOnlyDictionary<int, string[][]> priceNames)
{
    private readonly Dictionary<(int Method, int Sites), (PieceMeter.Piece Worst, long Count, long Over)> kinds = [];

    public void EndCycle()
    {
        foreach (PieceMeter.Piece piece in PieceMeter.Pieces)
        {
            var (worst, count, over) = kinds.GetValueOrDefault((piece.Method, piece.Sites), (piece, 0, 0));
            kinds[(piece.Method, piece.Sites)] = (Excess(piece) > Excess(worst) ? piece : worst, count + 1, over + (Excess(piece) > 0 ? 1 : 0));
        }
    }

    public void WriteTo(JsonObject json)
    {
        json["pieces_over_price"] = kinds.Values.Sum(kind => kind.Over);
        json["pieces"] = new JsonObject(kinds.Values.OrderByDescending(kind => Excess(kind.Worst)).DistinctBy(kind => NameOf(kind.Worst)).Select(kind =>
            KeyValuePair.Create<string, JsonNode?>(
                NameOf(kind.Worst),
                new JsonObject { ["price"] = kind.Worst.Price, ["worst_cost"] = kind.Worst.Il, ["times"] = kind.Count, ["times_over"] = kind.Over })));
        var named = priceNames.Values.SelectMany(sites => sites).Where(names => !Charges.Adjusts(names)).SelectMany(names => names);
        var unmet = named.Except(kinds.Values.SelectMany(kind => PricesOf(kind.Worst))).Order(StringComparer.Ordinal);
        json["prices_not_met"] = new JsonArray([.. unmet.Select(name => JsonValue.Create(name))]);
    }

    private static long Excess(PieceMeter.Piece piece) => piece.Il - piece.Price;

    private IEnumerable<string> PricesOf(PieceMeter.Piece piece) =>
        priceNames[piece.Method].Where((_, site) => (piece.Sites & (1 << site)) != 0).SelectMany(names => names).Distinct();

    private string NameOf(PieceMeter.Piece piece) => $"{methodNames[piece.Method]} {string.Join('+', PricesOf(piece))}".TrimEnd();
}
