using System.Text;
using YardController.Simulator.Link;

namespace YardController.Simulator.Rig;

/// <summary>The host's end of the simulated serial line, in lines. It keeps one line unanswered at most.</summary>
public sealed class HostTerminal
{
    private readonly SimulatedSerialLine serial;
    private readonly StringBuilder partial = new();
    private readonly Queue<(string Line, Action<ConsoleLine>? Answered)> unanswered = new();

    public HostTerminal(SimulatedSerialLine serial)
    {
        this.serial = serial;
        serial.HostReceived += Take;
    }

    /// <summary>Every line from the board, asked for or not.</summary>
    public event Action<ConsoleLine>? Received;

    /// <summary>Every line as it goes to the board, without its checksum.</summary>
    public event Action<string>? Sent;

    /// <summary>Every line has had its answer.</summary>
    public bool Idle => unanswered.Count == 0;

    /// <summary>The line that waits for its answer.</summary>
    public string? Asking => unanswered.TryPeek(out var first) ? first.Line : null;

    /// <param name="answered">Gets the line's <c>ok</c> or <c>error</c>.</param>
    public void Send(string line, Action<ConsoleLine>? answered = null)
    {
        unanswered.Enqueue((line, answered));
        if (unanswered.Count == 1)
        {
            Transmit(line);
        }
    }

    /// <summary>A board that has restarted will not answer what it was asked before.</summary>
    internal void Forget()
    {
        unanswered.Clear();
        partial.Clear();
    }

    private void Transmit(string line)
    {
        serial.HostSend(Encoding.ASCII.GetBytes(CheckedLine.For(line) + "\n"));
        Sent?.Invoke(line);
    }

    private void Take(byte value)
    {
        if (value != '\n')
        {
            partial.Append((char)value);
            return;
        }

        var line = ConsoleLine.Parse(partial.ToString());
        partial.Clear();
        Received?.Invoke(line);
        if (line.IsFinal && unanswered.TryDequeue(out var asked))
        {
            if (Asking is { } next)
            {
                Transmit(next);
            }

            asked.Answered?.Invoke(line);
        }
    }
}
