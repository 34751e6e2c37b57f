using System;
using Iot.Device.Max7219;
using YardController.Hal;

namespace YardController.Board;

/// <summary>The seven-segment display at the crest.</summary>
public sealed class CrestDigits(Max7219 driver)
{
    private readonly byte[] shown = new byte[IndicatorMap.DigitCount];

    /// <summary>Wakes the driver, which forgets its set-up whenever its own supply dips.</summary>
    public void Start()
    {
        driver.Init();
        Array.Clear(shown, 0, shown.Length);
    }

    /// <summary>The binding rewrites all its digits each time, so it is called only for a change.</summary>
    public void Show(byte[] frame, int firstByte)
    {
        // Two words that overlap cover the five digits.
        const int SecondWord = IndicatorMap.DigitCount - sizeof(int);
        if (BitConverter.ToInt32(frame, firstByte) == BitConverter.ToInt32(shown, 0)
            && BitConverter.ToInt32(frame, firstByte + SecondWord) == BitConverter.ToInt32(shown, SecondWord))
        {
            return;
        }

        for (int digit = 0; digit < IndicatorMap.DigitCount; digit++)
        {
            driver[digit] = shown[digit] = frame[firstByte + digit];
        }

        driver.Flush();
    }
}
