namespace YardController.Firmware.Model;

/// <summary>A cut that is being typed in, and is not yet on the list.</summary>
public sealed class DraftCut
{
    public readonly byte[] Axles = new byte[CutList.MaxWagons];
    public readonly ushort[] LengthCm = new ushort[CutList.MaxWagons];
    public readonly ushort[] Mass10Kg = new ushort[CutList.MaxWagons];

    public int Number;
    public int Track;
    public int Flags;
    public int Wagons;

    public void Begin(int number, int track, int flags)
    {
        Number = number;
        Track = track;
        Flags = flags;
        Wagons = 0;
    }

    public void ForbidHumping() => Flags = CutList.NoHump;

    public void AddWagon(int axles, int lengthCm, int mass10Kg)
    {
        Axles[Wagons] = (byte)axles;
        LengthCm[Wagons] = (ushort)lengthCm;
        Mass10Kg[Wagons++] = (ushort)mass10Kg;
    }
}
