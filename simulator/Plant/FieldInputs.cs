namespace YardController.Simulator.Plant;

/// <summary>The wires from the field to a controller, by their <see cref="Hal.IoMap"/> numbers.</summary>
public sealed class FieldInputs(int count)
{
    private readonly bool[] actual = new bool[count];
    private readonly bool?[] forced = new bool?[count];
    private readonly bool[] normallyClosed = new bool[count];
    private readonly long[] rises = new long[count];
    private int[] edges = new int[64];
    private int edgeCount;

    public int Count => actual.Length;

    /// <summary>The edges since a controller last looked, oldest first: twice the input, plus 1 if it went high.</summary>
    public ReadOnlySpan<int> Edges => edges.AsSpan(0, edgeCount);

    /// <summary>What the wire shows.</summary>
    public bool IsHigh(int input) => (forced[input] ?? actual[input]) != normallyClosed[input];

    /// <summary>Whether a sound device would be on, which opens a normally closed contact.</summary>
    public bool IsTrulyHigh(int input) => actual[input];

    /// <summary>How often a sound device would have gone high.</summary>
    public long TrueRises(int input) => rises[input];

    /// <summary>Works a contact, a key or a button.</summary>
    public void Set(int input, bool high)
    {
        bool before = IsHigh(input);
        rises[input] += high && !actual[input] ? 1 : 0;
        actual[input] = high;
        NoteEdge(input, before);
    }

    /// <summary>Holds a device on or off whatever it senses, as a fault would; null lets it go.</summary>
    public void Force(int input, bool? high)
    {
        bool before = IsHigh(input);
        forced[input] = high;
        NoteEdge(input, before);
    }

    public void ClearEdges() => edgeCount = 0;

    /// <summary>These wires are high while their devices are off. For use before a board is connected.</summary>
    internal void MakeNormallyClosed(int first, int inputs) => normallyClosed.AsSpan(first, inputs).Fill(true);

    private void NoteEdge(int input, bool before)
    {
        if (IsHigh(input) == before)
        {
            return;
        }

        if (edgeCount == edges.Length)
        {
            Array.Resize(ref edges, 2 * edgeCount);
        }

        edges[edgeCount++] = (2 * input) + (before ? 0 : 1);
    }
}
