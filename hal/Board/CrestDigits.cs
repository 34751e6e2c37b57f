using System;
using System.Device.Spi;
using Iot.Device.Max7219;
using YardController.Hal;

namespace YardController.Board;

/// <summary>The seven-segment display at the crest. Its driver forgets everything when its supply dips, and cannot be asked whether it has.</summary>
public sealed class CrestDigits
{
    public const int RenewEveryMs = 1000;

    // The MAX7219's registers.
    private const int FirstDigit = 1;
    private const int DecodeMode = 9;
    private const int Intensity = 10;
    private const int ScanLimit = 11;
    private const int Running = 12;
    private const int DisplayTest = 15;

    // As the binding sets them, so that renewing changes nothing that can be seen.
    private const int UsualIntensity = 4;
    private const int LastScannedDigit = 7;

    private readonly SpiDevice spi;
    private readonly Max7219 driver;
    private readonly byte[] shown = new byte[IndicatorMap.DigitCount];
    private readonly byte[] word = new byte[2];
    private readonly object wordSpan;
    private readonly object answerSpan;
    private int renewedMs;

    /// <param name="spi">The device that the driver is on.</param>
    public CrestDigits(Max7219 driver, SpiDevice spi, int nowMs)
    {
        this.driver = driver;
        this.spi = spi;
        wordSpan = KeptSpan.Keep(word);
        answerSpan = KeptSpan.Keep(new byte[word.Length]);
        renewedMs = nowMs;
        driver.Init();
    }

    /// <summary>The binding rewrites all its digits each time, so it is called only for a change.</summary>
    /// <returns>Whether there was one.</returns>
    public bool Show(byte[] frame, int firstByte)
    {
        // Two words that overlap cover the five digits.
        const int SecondWord = IndicatorMap.DigitCount - sizeof(int);
        if (BitConverter.ToInt32(frame, firstByte) == BitConverter.ToInt32(shown, 0)
            && BitConverter.ToInt32(frame, firstByte + SecondWord) == BitConverter.ToInt32(shown, SecondWord))
        {
            return false;
        }

        for (int digit = 0; digit < IndicatorMap.DigitCount; digit++)
        {
            driver[digit] = shown[digit] = frame[firstByte + digit];
        }

        driver.Flush();
        return true;
    }

    /// <summary>Now and then writes the digits and the set-up again. The binding's own start would blank the display each time, and leave garbage.</summary>
    public void Renew(int nowMs)
    {
        if (nowMs - renewedMs is >= 0 and < RenewEveryMs)
        {
            return;
        }

        renewedMs = nowMs;
        for (int digit = 0; digit < IndicatorMap.DigitCount; digit++)
        {
            Write(FirstDigit + digit, shown[digit]);
        }

        Write(DecodeMode, 0);
        Write(Intensity, UsualIntensity);
        Write(ScanLimit, LastScannedDigit);
        Write(DisplayTest, 0);

        // Last, so that a driver that has gone dark never shows what the dip left in it.
        Write(Running, 1);
    }

    private void Write(int register, int value)
    {
        word[0] = (byte)register;
        word[1] = (byte)value;
        spi.TransferFullDuplex(KeptSpan.Use(wordSpan), KeptSpan.Use(answerSpan));
    }
}
