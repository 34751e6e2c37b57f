using YardController.Hal;

namespace YardController.Firmware.State;

/// <summary>How each set of points lies.</summary>
public sealed class Blades(IoMap io, InputLevels levels)
{
    /// <summary>The side that each set lies to, or is moving to: 0 left, 1 right.</summary>
    public readonly byte[] Side = new byte[io.Points];

    /// <summary>A bit for each set that is being driven.</summary>
    public long Moving;

    /// <summary>A bit for each set whose contact was open, with no throw under way, when it was last looked at.</summary>
    public long Undetected;

    /// <summary>Whether the contact on the side that the points should lie to is closed.</summary>
    public bool IsDetected(int points) => levels.High[io.PointsInput(points, Side[points])];

    public bool IsLocked(int points) => levels.High[io.PointsInput(points, IoMap.LockContact)];

    public void NoteDetection(int points, bool lost) => Undetected = lost ? Undetected | (1L << points) : Undetected & ~(1L << points);

    public void Lie(int points, int side) => Side[points] = (byte)side;

    public void Start(int points, int side)
    {
        Side[points] = (byte)side;
        Moving |= 1L << points;
    }

    public void Stop(int points) => Moving &= ~(1L << points);
}
