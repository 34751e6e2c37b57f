using YardController.Firmware.Core;

namespace YardController.Firmware.Model;

/// <summary>Whether anything may be learned, and how often something has been.</summary>
public sealed class Lessons(Setting learning)
{
    /// <summary>Grows whenever a learned value changes.</summary>
    public int Revision;

    /// <returns>Whether a value may change now.</returns>
    public bool Take()
    {
        Revision += learning.Value;
        return learning.Value != 0;
    }
}
