namespace YardController.Firmware.Tests.Portable;

/// <summary>
/// The tests in this folder run under MSTest and on the nanoFramework runtime. They use only what both test
/// frameworks and both core libraries have, and no instance fields, since the runtime's launcher makes no instance.
/// </summary>
public static class Expect
{
    public static void Near(long expected, long actual, long tolerance)
    {
        bool near = actual >= expected - tolerance && actual <= expected + tolerance;
        Assert.AreEqual(expected, near ? expected : actual);
    }

    public static void Within(string part, string text) => Assert.AreEqual(part, text.Contains(part) ? part : text);

    public static byte[] Ascii(string text)
    {
        byte[] bytes = new byte[text.Length];
        for (int i = 0; i < bytes.Length; i++)
        {
            bytes[i] = (byte)text[i];
        }

        return bytes;
    }
}
