using YardController.Hal;
using YardController.Simulator.Tower;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Wiring;

/// <summary>What each of a yard's inputs and outputs is, and what its low level means. Devices have the console's numbers.</summary>
internal sealed class SignalNames
{
    private static readonly string[] Sides = ["left", "right"];

    private readonly Yard yard;

    public SignalNames(Yard yard)
    {
        this.yard = yard;
        IoMap map = yard.IoMap();
        NameInputs(map);
        NameOutputs(map);
    }

    public Dictionary<int, (string Signal, string WhenLow)> Inputs { get; } = [];

    public Dictionary<int, (string Signal, string WhenLow)> Outputs { get; } = [];

    private void NameInputs(IoMap map)
    {
        Inputs[IoMap.EmergencyLoopInput] = ("emergency stop loop", "emergency stop");
        Inputs[IoMap.MaintenanceKeyInput] = ("maintenance key", "normal working");
        foreach (var (index, detector) in yard.Detectors.Index())
        {
            string name = $"detector {index + 1} ({Place(detector.Leg, detector.PositionM)})";
            Inputs[IoMap.FirstDetectorInput + index] = yard.Evaluators is { } type
                ? ($"{name}, from evaluator {(index / type.Channels) + 1}{(type.Channels > 1 ? $" channel {(index % type.Channels) + 1}" : "")}",
                    type.Output == ContactKind.NormallyClosed ? "wheel" : "no wheel")
                : (name, "no wheel");
        }

        for (int points = 0; points < map.Points; points++)
        {
            foreach (var (side, name) in Sides.Index())
            {
                Inputs[map.PointsInput(points, side)] = ($"{PointsName(points)}, {name} contact", "not in this position");
            }

            Inputs[map.PointsInput(points, IoMap.LockContact)] = ($"{PointsName(points)}, lock", "free to throw");
        }

        foreach (var (number, name) in IndicatorNames.Inputs(map.Indicators))
        {
            Inputs[number] = (name, "not pressed");
        }

        for (int bit = 0; yard.WeighRailM is { } railM && bit < IoMap.WeighRailInputs; bit++)
        {
            Inputs[map.WeighRailInput + bit] = ($"weigh rail ({Place(0, railM)}), worth {(IoMap.WeighStepKg << bit) / 1000} t", "not in the load");
        }

        for (int contact = 0; yard.Evaluators is { } type && contact < map.FaultContacts; contact++)
        {
            var (first, last) = ((contact * type.Channels) + 1, Math.Min((contact + 1) * type.Channels, map.Detectors));
            Inputs[map.FirstFaultInput + contact] = (
                $"evaluator {contact + 1} ({(first == last ? $"detector {first}" : $"detectors {first}-{last}")}), fault contact",
                type.FaultContact == ContactKind.NormallyClosed ? "fault" : "no fault");
        }
    }

    private void NameOutputs(IoMap map)
    {
        for (int bit = 0; bit < 8; bit++)
        {
            Outputs[(8 * IoMap.PushSpeedByte) + bit] = ($"push speed, worth {1 << bit} cm/s", "stand");
        }

        Outputs[IoMap.SignalClearOutput] = ("hump signal, clear", "stop");
        Outputs[IoMap.AlarmHornOutput] = ("alarm horn", "silent");
        foreach (var (index, retarder) in yard.Retarders.Index())
        {
            string name = $"retarder {index + 1} ({Place(retarder.Leg, retarder.StartM)})";
            for (int stage = 0; stage <= RetarderValves.TopStage; stage++)
            {
                if (RetarderValves.ForStage(stage) is > 0 and var valve)
                {
                    Outputs[IoMap.RetarderOutput(index) + int.Log2(valve)] = (stage == 0 ? $"{name}, hold open" : $"{name}, stage {stage}", "stage 1");
                }
            }
        }

        for (int points = 0; points < map.Points; points++)
        {
            foreach (var (side, name) in Sides.Index())
            {
                Outputs[map.PointsOutput(points, side)] = ($"{PointsName(points)}, drive {name}", "blades stay");
            }
        }

        foreach (var (number, name) in IndicatorNames.Outputs(map.Indicators))
        {
            Outputs[number] = (name, "off");
        }
    }

    private string PointsName(int index) => $"points {index + 1} ({Place(yard.Points[index].Leg, yard.Points[index].ToeM)})";

    /// <summary>A leg goes by the tracks that it leads to.</summary>
    private string Place(int leg, double positionM)
    {
        Track[] tracks = [.. yard.Tracks.Where(track => yard.LegsTo(track).Contains(leg))];

        // A name may hold a dash of its own.
        string line = leg == 0 ? "hump"
            : tracks.Length == 1 ? $"track {tracks[0].Label}"
            : $"to tracks {tracks[0].Label}{(tracks[0].Name is null ? "-" : " to ")}{tracks[^1].Label}";
        return $"{line} at {positionM:0.###} m";
    }
}
