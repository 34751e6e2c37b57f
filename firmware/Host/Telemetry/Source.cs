namespace YardController.Firmware.Host.Telemetry;

/// <summary>One part of the state that the stream carries.</summary>
public abstract class Source(Hump hump, RecordLine line)
{
    protected readonly Hump Hump = hump;
    protected readonly RecordLine Line = line;

    /// <summary>The host knows nothing: everything is to be sent, changed or not.</summary>
    public virtual void Resend()
    {
    }

    /// <summary>Adds one piece of a sample, of about two records at most.</summary>
    /// <param name="piece">0 at first, and 1 more with each call.</param>
    /// <returns>Whether another piece follows.</returns>
    public abstract bool Sample(int piece, int sampleMs);
}
