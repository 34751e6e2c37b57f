namespace YardController.Firmware.Model;

/// <summary>The numbering of a yard's legs: leg 0 leads from the crest, and points p divide their leg into legs 2p + 1 and 2p + 2.</summary>
public static class Legs
{
    /// <summary>The points at which a leg begins; -1 for leg 0.</summary>
    public static int PointsBefore(int leg) => (leg - 1) >> 1;

    /// <summary>The side of those points that leads to it: 0 left, 1 right.</summary>
    public static int SideOf(int leg) => (leg - 1) & 1;

    public static int Beyond(int points, int side) => (2 * points) + 1 + side;
}
