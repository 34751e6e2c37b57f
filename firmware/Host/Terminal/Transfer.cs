namespace YardController.Firmware.Host.Terminal;

/// <summary>
/// The train, yard or backup that is arriving line by line. Any error cancels it, since noise can
/// break one line into a plausible part and a refused one.
/// </summary>
public sealed class Transfer(Controller controller, Request request)
{
    public const int None = 0;
    public const int Train = 1;
    public const int Yard = 2;
    public const int Backup = 3;
    public const int TimeoutMs = 120_000;

    public int Open;

    /// <summary>What has arrived so far, where that needs memory of its own.</summary>
    public object? Draft;
    private int lastLineMs;

    public void Begin(int kind, object? draft = null)
    {
        if (kind >= Yard && controller.Watch.Heap.TooSmall)
        {
            request.FailLine(ErrorCode.Refused).Text("the board has too little memory for a yard; see selftest");
        }

        Open = kind;
        Draft = draft;
        lastLineMs = controller.NowMs;
    }

    /// <returns>Whether this kind is open. If not, the request has failed.</returns>
    public bool Continue(int kind)
    {
        if (Open != kind)
        {
            request.FailLine(ErrorCode.NotBegun);
            return false;
        }

        lastLineMs = controller.NowMs;
        return true;
    }

    public void Close() => Begin(None);

    public void CloseIfStale()
    {
        if (controller.NowMs - lastLineMs >= TimeoutMs)
        {
            Close();
        }
    }

    /// <summary>Fills in a backup.</summary>
    public void PutByte(int at, int value) => ((byte[])Draft!)[at] = (byte)value;
}
