namespace YardController.Hal;

/// <summary>The number of every input and output of a yard. Firmware, board and plant all read it from here.</summary>
public sealed class IoMap
{
    /// <summary>High while the loop is closed, so that a broken wire stops the hump too.</summary>
    public const int EmergencyLoopInput = 0;
    public const int MaintenanceKeyInput = 1;
    public const int FirstDetectorInput = 2;

    /// <summary>Left end contact, right end contact, and the neighbouring signal box's lock.</summary>
    public const int InputsPerPoints = 3;
    public const int LockContact = 2;

    /// <summary>The weigh rail's contacts give an axle's load as a binary number of steps, the lowest bit first.</summary>
    public const int WeighRailInputs = 3;
    public const int WeighStepKg = 3000;

    /// <summary>Outputs 0 to 7, the frame's first byte, are the push speed in cm/s.</summary>
    public const int PushSpeedByte = 0;
    public const int SignalClearOutput = 8;
    public const int AlarmHornOutput = 9;
    public const int FirstRetarderOutput = 16;

    public readonly int Detectors;
    public readonly int Points;
    public readonly int Retarders;

    /// <summary>The GPIO pins of the first detectors. All later inputs come through shift registers.</summary>
    public readonly byte[] DirectPins;
    public readonly int FirstPointsInput;
    public readonly int FirstIndicatorInput;
    public readonly int FirstPointsOutput;

    /// <summary>Always the first bit of a byte.</summary>
    public readonly int FirstIndicatorOutput;
    public readonly IndicatorMap Indicators;

    /// <summary>The first of the <see cref="WeighRailInputs"/>, or -1. They follow the indicators' inputs, so that adding a rail moves none of those.</summary>
    public readonly int WeighRailInput;

    /// <summary>The evaluators' fault contacts come last, so that adding them moves no wire. Without any, this is <see cref="InputCount"/>.</summary>
    public readonly int FirstFaultInput;
    public readonly int FaultContacts;
    public readonly int InputCount;
    public readonly int FrameBytes;

    public IoMap(int detectors, int points, int retarders, int indicatorKinds, byte[] directPins)
        : this(detectors, points, retarders, indicatorKinds, directPins, false)
    {
    }

    public IoMap(int detectors, int points, int retarders, int indicatorKinds, byte[] directPins, bool weighRail)
        : this(detectors, points, retarders, indicatorKinds, directPins, weighRail, 0)
    {
    }

    public IoMap(int detectors, int points, int retarders, int indicatorKinds, byte[] directPins, bool weighRail, int faultContacts)
    {
        Detectors = detectors;
        Points = points;
        Retarders = retarders;
        DirectPins = directPins;
        FirstPointsInput = FirstDetectorInput + detectors;
        FirstIndicatorInput = FirstPointsInput + (points * InputsPerPoints);
        FirstPointsOutput = FirstRetarderOutput + (retarders * RetarderValves.Count);
        FirstIndicatorOutput = (FirstPointsOutput + (2 * points) + 7) & ~7;
        Indicators = new IndicatorMap(indicatorKinds, points + 1, points, FirstIndicatorInput, FirstIndicatorOutput);
        WeighRailInput = weighRail ? Indicators.InputEnd : -1;
        FirstFaultInput = Indicators.InputEnd + (weighRail ? WeighRailInputs : 0);
        FaultContacts = faultContacts;
        InputCount = FirstFaultInput + faultContacts;
        FrameBytes = (Indicators.OutputEnd + 7) >> 3;
    }

    /// <summary>The contact for side 0 (left) or 1 (right), or the <see cref="LockContact"/>.</summary>
    public int PointsInput(int points, int contact) => FirstPointsInput + (points * InputsPerPoints) + contact;

    /// <summary>The machine drives towards a side while this is high. With both low, the blades stay.</summary>
    public int PointsOutput(int points, int side) => FirstPointsOutput + (2 * points) + side;

    /// <summary>The first of a retarder's <see cref="RetarderValves"/>, which never straddle two bytes.</summary>
    public static int RetarderOutput(int retarder) => FirstRetarderOutput + (retarder * RetarderValves.Count);
}
