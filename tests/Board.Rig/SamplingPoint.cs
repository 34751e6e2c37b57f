namespace YardController.Board.Rig;

/// <summary>When an SPI master in mode 0 reads its input.</summary>
public enum SamplingPoint
{
    /// <summary>Half a clock later than the standard says, as the clock falls. The ESP32-S3 has no other.</summary>
    Late,

    /// <summary>As the clock rises.</summary>
    Standard,
}
