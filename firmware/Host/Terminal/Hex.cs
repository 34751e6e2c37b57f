namespace YardController.Firmware.Host.Terminal;

/// <summary>Bytes as hexadecimal digits, which survive a console that ignores letter case.</summary>
public static class Hex
{
    /// <returns>The place after the last digit.</returns>
    public static int Write(byte[] bytes, int from, int count, byte[] text, int at)
    {
        for (int end = from + count; from < end; from++)
        {
            int high = bytes[from] >> 4;
            int low = bytes[from] & 15;
            text[at++] = (byte)(high + (high < 10 ? '0' : 'a' - 10));
            text[at++] = (byte)(low + (low < 10 ? '0' : 'a' - 10));
        }

        return at;
    }

    /// <returns>The byte that two digits stand for, or a negative number if they are not digits.</returns>
    public static int Read(byte[] text, int at) => (Digit(text[at]) << 4) | Digit(text[at + 1]);

    private static int Digit(int letter)
    {
        if (letter >= '0' && letter <= '9')
        {
            return letter - '0';
        }

        letter |= 'a' - 'A';
        return letter >= 'a' && letter <= 'f' ? letter - 'a' + 10 : -1;
    }
}
