namespace YardController.Firmware.Host.Storage;

/// <summary>The CRC-32 of zip and Ethernet, on <c>int</c> because the runtime mishandles <c>uint</c>.</summary>
public static class Crc32
{
    private const int ReversedPolynomial = -0x12477CE0;

    public static int Of(byte[] bytes, int from, int count)
    {
        // Half a byte at a time needs a table small enough to make afresh.
        int[] table = new int[16];
        for (int i = 0; i < table.Length; i++)
        {
            int entry = i;
            for (int bit = 0; bit < 4; bit++)
            {
                entry = ((entry >> 1) & int.MaxValue) ^ ((entry & 1) * ReversedPolynomial);
            }

            table[i] = entry;
        }

        int crc = -1;
        for (int end = from + count; from < end; from++)
        {
            crc ^= bytes[from];
            crc = ((crc >> 4) & 0x0FFFFFFF) ^ table[crc & 15];
            crc = ((crc >> 4) & 0x0FFFFFFF) ^ table[crc & 15];
        }

        return ~crc;
    }
}
