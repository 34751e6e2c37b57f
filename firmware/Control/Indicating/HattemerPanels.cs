using YardController.Firmware.Model;
using YardController.Firmware.Safety;
using YardController.Firmware.State;
using YardController.Hal;

namespace YardController.Firmware.Control.Indicating;

/// <summary>
/// Hattemer's panels. An announced cut crosses its track's field, which stays so until the tower presses its
/// button. A lamp shows each set of points that has yet to be thrown for the cut. Nothing waits for the button.
/// </summary>
public sealed class HattemerPanels(SafetyGate gate, IoMap io, Announcement announced, Yard yard, Blades blades) : Indicator(gate, io, announced)
{
    private const int PointsPerPiece = 2;

    private readonly int firstPointsInput = io.FirstPointsInput;

    private int shownCount;
    private int shownSerial;
    private int shownTrack;

    /// <summary>The field was crossed already, for an earlier cut that the tower has yet to clear.</summary>
    private bool wasCrossed;

    /// <summary>The route's lamps are worked from the track up to the crest, which is leg 0.</summary>
    private int leg;
    private bool lighting;

    public override bool Show()
    {
        if (leg != 0)
        {
            for (int i = 0; i < PointsPerPiece && leg != 0; i++)
            {
                ShowPoints(Legs.PointsBefore(leg), Legs.SideOf(leg));
            }
        }
        else if (shownCount == Announced.Count)
        {
            return false;
        }
        else if (shownTrack > 0 && shownSerial == Announced.Serial)
        {
            // The cut has not rolled: it was sent elsewhere, or taken off the list.
            Work(shownTrack - 1, wasCrossed, light: false);
            shownTrack = 0;
        }
        else
        {
            shownCount = Announced.Count;
            shownSerial = Announced.Serial;
            shownTrack = Announced.Track;
            if (shownTrack > 0)
            {
                wasCrossed = IsHigh(Map.FieldOutput + shownTrack - 1);
                Work(shownTrack - 1, crossed: true, light: true);
            }
        }

        return true;
    }

    public override bool Press(int input)
    {
        int track = input - Map.HattemerInput;
        int contact = input - firstPointsInput;
        if (track >= 0 && track < Map.Tracks)
        {
            Gate.SetIndicator(Map.FieldOutput + track, 1, 0);
            wasCrossed &= track + 1 != shownTrack;
        }
        else if (input < Map.SilenceInput && contact % IoMap.InputsPerPoints != IoMap.LockContact)
        {
            Gate.SetIndicator(Map.ThrowOutput + (2 * (contact / IoMap.InputsPerPoints)) + (contact % IoMap.InputsPerPoints), 1, 0);
        }

        return false;
    }

    private void Work(int track, bool crossed, bool light)
    {
        Gate.SetIndicator(Map.FieldOutput + track, 1, crossed ? 1 : 0);
        leg = yard.TrackLeg[track];
        lighting = light;
    }

    private void ShowPoints(int points, int side)
    {
        // Points that lie right now need a throw too, if an earlier cut is still to have them the other way.
        int lamps = Map.ThrowOutput + (2 * points);
        bool needed = lighting && (blades.Side[points] != side || IsHigh(lamps + 1 - side));
        Gate.SetIndicator(lamps + side, 1, needed ? 1 : 0);
        leg = yard.PointsLeg[points];
    }

    private bool IsHigh(int output) => (Gate.Frame[output >> 3] & (1 << (output & 7))) != 0;
}
