using YardController.Firmware.Control.Braking;
using YardController.Firmware.Control.Indicating;
using YardController.Firmware.Control.Planning;
using YardController.Firmware.Control.Pushing;
using YardController.Firmware.Control.Routing;
using YardController.Firmware.Core;
using YardController.Firmware.Host.Telemetry;
using YardController.Firmware.Model;
using YardController.Firmware.Safety;
using YardController.Firmware.Sensing;
using YardController.Firmware.State;
using YardController.Hal;

namespace YardController.Firmware;

/// <summary>Everything that is allocated for one yard. Its parts reach each other through it.</summary>
public sealed class Hump
{
    public readonly Controller Controller;
    public readonly Settings Settings;
    public readonly Alarms Alarms;
    public readonly EventLog Events;
    public readonly CutList List;
    public readonly CycleBudget Budget;
    public readonly Weather Weather;

    public readonly Yard Yard;
    public readonly YardTree Tree;
    public readonly IoMap Io;
    public readonly Site Site;
    public readonly TrackLedger Tracks;
    public readonly RollingCuts Cuts;
    public readonly HumpSignal Signal;
    public readonly SafetyGate Gate;
    public readonly PushedTrain Train;
    public readonly Tracker Tracker;
    public readonly TrackDetectors TrackDetectors;
    public readonly PointMachines Points;
    public readonly Router Router;
    public readonly Retarders Retarders;
    public readonly Brakes Brakes;
    public readonly PushControl Push;
    public readonly Planner Planner;
    public readonly Indicators Indicators;
    public readonly Sampler Sampler;

    public readonly Zone Zone;
    public readonly DetectorWatch DetectorWatch;
    public readonly RollOutWatch RollOutWatch;
    public readonly PointsWatch PointsWatch;
    public readonly RetarderWatch RetarderWatch;
    public readonly CutWatch CutWatch;
    public readonly StrayWatch StrayWatch;

    public Hump(Controller controller, Yard yard)
    {
        Controller = controller;
        Settings = controller.Settings;
        Alarms = controller.Alarms;
        Events = controller.Events;
        List = controller.List;
        Budget = controller.Budget;
        Weather = controller.Weather;

        Yard = yard;
        Tree = new YardTree(yard);
        Io = new IoMap(yard.DetectorMm.Length, yard.PointsLeg.Length, yard.RetarderLeg.Length, yard.Indicators, yard.DirectPins);
        Site = new Site(yard, Settings.Learning);
        Tracks = new TrackLedger(this);
        Cuts = new RollingCuts(this);
        Signal = new HumpSignal(this);
        Gate = new SafetyGate(this);
        Train = new PushedTrain(this);
        Tracker = new Tracker(this);
        TrackDetectors = new TrackDetectors(this);
        Points = new PointMachines(this);
        Router = new Router(this);
        Retarders = new Retarders(this);
        Brakes = new Brakes(this);
        Push = new PushControl(this);
        Planner = new Planner(this);
        Indicators = new Indicators(this);
        Sampler = new Sampler(this);

        Zone = new Zone(this);
        DetectorWatch = new DetectorWatch(this);
        RollOutWatch = new RollOutWatch(this);
        PointsWatch = new PointsWatch(this);
        RetarderWatch = new RetarderWatch(this);
        CutWatch = new CutWatch(this);
        StrayWatch = new StrayWatch(this);
    }

    /// <summary>The signal is at stop, the train stands, and no cut is between the crest and its track.</summary>
    public bool IsQuiet() => !Signal.Clear && Train.SpeedMmPerS == 0 && Cuts.Rolling == 0;

    /// <summary>As <see cref="IsQuiet"/>, and the cuts in the classification tracks have come to rest too.</summary>
    public bool IsAtRest() => IsQuiet() && Tracks.Coasting == 0;
}
