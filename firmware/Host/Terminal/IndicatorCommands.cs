using YardController.Hal;

namespace YardController.Firmware.Host.Terminal;

/// <summary>The indicators' buttons as console commands, which is how the tower's page presses them.</summary>
public sealed class IndicatorCommands(SerialConsole console) : CommandSet(console)
{
    private const int Silence = 0;
    private const int Acknowledge = 1;
    private const int Repeat = 2;
    private const int Consent = 3;
    private const int Refuse = 4;

    private readonly string notFitted = "the yard does not have that indicator";

    public override Command[] Declarations() =>
    [
        new(Silence, Needs.Yard, "silence", "Stop the horn until the next alarm"),
        new(Acknowledge, Needs.Yard, "acknowledge TRACK", "Clear a track's Hattemer field"),
        new(Repeat, Needs.Yard, "repeat", "Have the call spoken again"),
        new(Consent, Needs.Yard, "consent POST", "Consent to the proposed track, from post 3 down to 1"),
        new(Refuse, Needs.Yard, "refuse POST", "Refuse the proposed track"),
    ];

    public override bool Run(int id, int piece)
    {
        IndicatorMap map = Hump.Io.Indicators;
        switch (id)
        {
            case Silence:
                Press(map.SilenceInput, 0);
                break;
            case Acknowledge:
                Press(map.HattemerInput, Request.Track(1, Hump.Yard));
                break;
            case Repeat:
                Press(map.RepeatInput, 0);
                break;
            default:
                Press(map.PostInput, (2 * (Request.Number(1, 1, IndicatorMap.Posts) - 1)) + id - Consent);
                break;
        }

        return false;
    }

    private void Press(int firstInput, int button)
    {
        if (firstInput == IndicatorMap.Absent)
        {
            Request.FailLine(ErrorCode.Refused).Text(notFitted);
        }

        if (!Request.Failed)
        {
            Hump.Indicators.Press(firstInput + button);
        }
    }
}
