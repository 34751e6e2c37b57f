namespace YardController.Firmware.Model;

/// <summary>The retarders on the way to each track, in order. The last is the track's own.</summary>
public sealed class RetarderRoutes
{
    /// <summary>Per track.</summary>
    public readonly byte[] Count;

    private readonly byte[] retarders;

    public RetarderRoutes(Yard yard, YardTree tree)
    {
        Count = new byte[yard.TrackLeg.Length];
        retarders = new byte[Count.Length * Yard.MaxRetardersOnRoute];
        for (int track = 0; track < Count.Length; track++)
        {
            for (int retarder = 0; retarder < yard.RetarderLeg.Length; retarder++)
            {
                if ((tree.LegTracks[yard.RetarderLeg[retarder]] & (1L << track)) != 0)
                {
                    retarders[(track * Yard.MaxRetardersOnRoute) + Count[track]++] = (byte)retarder;
                }
            }
        }
    }

    public int At(int track, int place) => retarders[(track * Yard.MaxRetardersOnRoute) + place];
}
