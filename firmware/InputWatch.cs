using YardController.Firmware.Core;
using YardController.Hal;

namespace YardController.Firmware;

/// <summary>Makes an event of an edge, in the terms that a technician at the device would use.</summary>
public static class InputWatch
{
    public static void Tell(Controller controller, int input, bool high)
    {
        var map = controller.Hump?.Io;
        int level = high ? 1 : 0;
        controller.Budget.Spend(Prices.WatchedEdge);
        if (map == null || input < IoMap.FirstDetectorInput || input >= map.FirstIndicatorInput)
        {
            controller.Events.Add(EventKind.OtherInput, input, level);
        }
        else if (input < map.FirstPointsInput)
        {
            controller.Events.Add(EventKind.DetectorInput, input - IoMap.FirstDetectorInput + 1, level);
        }
        else
        {
            int contact = input - map.FirstPointsInput;
            controller.Events.Add(EventKind.PointsInput, (contact / IoMap.InputsPerPoints) + 1, contact % IoMap.InputsPerPoints, level);
        }
    }
}
