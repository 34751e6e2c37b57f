using YardController.Simulator.Link;
using YardController.Simulator.Rig;

namespace YardController.Simulator.StandIn;

/// <summary>Records a rig that has booted with its yard, and whose lines go through its own terminal.</summary>
public static class RigRecording
{
    private const int MaxStepsAfterStop = 6000;

    public static void StartOn(this RecordingWriter writer, HumpRig rig)
    {
        rig.Terminal.Received += writer.Take;
        rig.Terminal.Send(RecordingWriter.Start, answer =>
        {
            if (answer.Kind != LineKind.Ok)
            {
                throw new LinkException($"The firmware refused '{RecordingWriter.Start}' with {answer}");
            }

            writer.Open();
        });
    }

    public static void StopOn(this RecordingWriter writer, HumpRig rig)
    {
        rig.Terminal.Send(RecordingWriter.Stop);
        for (int steps = 0; !writer.Ended && steps < MaxStepsAfterStop; steps++)
        {
            rig.Step();
        }
    }
}
