using YardController.Simulator.Yards;

namespace YardController.Simulator.Plant;

/// <summary>A set of points: its machine, its blades and their end contacts.</summary>
public sealed class PointMachine
{
    /// <summary>How far the blades get when something lies between them and the stock rail.</summary>
    private const double BlockedTravel = 0.4;
    private const double ShortestThrowS = 0.05;

    private readonly YardPlant plant;
    private Draw throwDraws;
    private int throwsInTrain;
    private double throwS;
    private int drive;

    /// <summary>The drive relay holds itself while the blades move, so a throw that has begun outlasts its output.</summary>
    private int heldDrive;
    private bool caughtUnderCut;

    internal PointMachine(YardPlant plant, int index)
    {
        this.plant = plant;
        Index = index;
        Layout = plant.Yard.Points[index];
        ShowContacts();
    }

    public int Index { get; }

    public Points Layout { get; }

    /// <summary>From 0, left, to 1, right.</summary>
    public double Blades { get; private set; }

    /// <summary>The side that a cut would take now.</summary>
    public int Side => Blades < 0.5 ? 0 : 1;

    public bool InMidThrow => Blades is > 0 and < 1;

    /// <summary>How many times longer a fault makes a throw.</summary>
    public double Slowness { get; set; } = 1;

    /// <summary>The side that an obstacle keeps the blades from.</summary>
    public int? BlockedSide { get; set; }

    /// <summary>The neighbouring signal box keeps a throw from starting.</summary>
    public bool Locked { get; set; }

    /// <summary>How many bodies have come over the toe.</summary>
    public long Passes { get; internal set; }

    /// <summary>It needs no step until its outputs change.</summary>
    internal bool Idle => !InMidThrow && (drive == 0 || Blades == (drive > 0 ? 1 : 0));

    internal void BeginTrain(Draw train)
    {
        throwDraws = train.For(DrawTopic.Points).For(Index);
        throwsInTrain = 0;
    }

    internal void Command(bool left, bool right) => drive = (right ? 1 : 0) - (left ? 1 : 0);

    /// <summary>Runs after the bodies have moved, so their places earlier in the step are worked back from their speeds.</summary>
    internal void Step()
    {
        if (Idle || (Locked && !InMidThrow))
        {
            return;
        }

        if (!InMidThrow)
        {
            caughtUnderCut = false;
            throwS = Math.Max(ShortestThrowS, Layout.ThrowS + throwDraws.For(throwsInTrain++).Gaussian(plant.Site.ThrowDeviationS));
        }

        double least = BlockedSide == 0 ? Math.Min(Blades, 1 - BlockedTravel) : 0;
        double most = BlockedSide == 1 ? Math.Max(Blades, BlockedTravel) : 1;
        int moving = drive != 0 ? drive : heldDrive;
        double free = Blades + (moving * YardPlant.StepS / (throwS * Slowness));
        Blades = Math.Clamp(free, least, most);
        heldDrive = Blades == free && InMidThrow ? moving : 0;
        ShowContacts();
        if (!caughtUnderCut)
        {
            LookForCut(InMidThrow ? 0 : Math.Abs(free - Blades) * throwS * Slowness);
        }
    }

    /// <summary>Blades that stand open count as a throw under way: they would derail a cut just the same.</summary>
    private void LookForCut(double endedAgoS)
    {
        foreach (Body body in plant.Rails.BodyList)
        {
            bool reached = body.FrontM > Layout.ToeM - Layout.GuardBeforeM
                && body.FirstAxleM - (body.SpeedMPerS * endedAgoS) >= Layout.ToeM - Layout.GuardBeforeM;
            if (reached && body.LastAxleM - (body.SpeedMPerS * YardPlant.StepS) <= Layout.ToeM + Layout.GuardAfterM && ComesThisWay(body))
            {
                caughtUnderCut = true;
                plant.Note(IncidentKind.PointsUnderCut, body.Cuts[0], device: Index + 1);
                return;
            }
        }
    }

    /// <summary>The guarded length can reach back over earlier points, whose blades then tell where a body will go.</summary>
    private bool ComesThisWay(Body body)
    {
        int leg = Layout.Leg;
        while (leg != body.Leg && leg != 0)
        {
            PointMachine earlier = plant.Points[Route.PointsBefore(leg)];
            if (body.FirstAxleM >= earlier.Layout.ToeM)
            {
                return body.Route.Takes(leg);
            }

            if (Route.LegBeyond(earlier.Index, earlier.Side) != leg)
            {
                return false;
            }

            leg = earlier.Layout.Leg;
        }

        return true;
    }

    private void ShowContacts()
    {
        plant.Inputs.Set(plant.Map.PointsInput(Index, 0), Blades == 0);
        plant.Inputs.Set(plant.Map.PointsInput(Index, 1), Blades == 1);
    }
}
