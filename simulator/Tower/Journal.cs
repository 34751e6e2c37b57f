namespace YardController.Simulator.Tower;

/// <summary>The latest console lines that a person would want to read. Every tab of the page shows the same ones.</summary>
public sealed class Journal
{
    private const int Capacity = 400;

    private readonly Queue<Entry> entries = new();
    private long count;

    public void Add(string kind, string text)
    {
        lock (entries)
        {
            entries.Enqueue(new Entry(++count, kind, text));
            if (entries.Count > Capacity)
            {
                entries.Dequeue();
            }
        }
    }

    public IReadOnlyList<Entry> After(long id)
    {
        lock (entries)
        {
            return [.. entries.Where(entry => entry.Id > id)];
        }
    }

    /// <param name="Kind">sent, data, ok, error, event or alarm.</param>
    public sealed record Entry(long Id, string Kind, string Text);
}
