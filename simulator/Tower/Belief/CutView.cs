using YardController.Firmware.Model;

namespace YardController.Simulator.Tower.Belief;

/// <summary>All that the firmware has said about one cut. Tracks count from 1.</summary>
public sealed class CutView(int serial)
{
    /// <summary>Closer points would add nothing to a chart, and a cut that stands would add them without end.</summary>
    private const double LeastStepM = 0.5;

    public int Serial => serial;

    /// <summary>0 until its entry in the list has been heard.</summary>
    public int Number { get; set; }

    public int Track { get; set; }

    public int RoutedTrack { get; set; }

    public int Wagons { get; set; }

    public int Flags { get; set; }

    public int Progress { get; set; }

    /// <summary>The view's count of entries when this one was last heard.</summary>
    public long Listing { get; set; }

    /// <summary>It has been reported coasting in its track, which its entry in the list shows only later.</summary>
    public bool Entered { get; set; }

    public bool StartsTrain => Has(CutList.StartsTrain);

    public double LengthM { get; set; }

    public Movement? Movement { get; set; }

    /// <summary>When it left the train, if the tower saw that.</summary>
    public long? LeftMs { get; set; }

    /// <summary>Why it is not bound for its listed track, in the firmware's word.</summary>
    public string? Diversion { get; set; }

    /// <summary>As planned just after the crest, up to the end of its track retarder.</summary>
    public List<SpeedPoint> Planned { get; } = [];

    /// <summary>Where and how fast it will arrive, as predicted on leaving that retarder.</summary>
    public (SpeedPoint From, SpeedPoint To)? RollOut { get; set; }

    public List<SpeedPoint> Measured { get; } = [];

    public List<RetarderExit> Exits { get; } = [];

    public bool Has(int flag) => (Flags & flag) != 0;

    public void Measure(Movement movement)
    {
        if (Measured.Count == 0 || movement.FrontM - Measured[^1].FrontM >= LeastStepM)
        {
            Measured.Add(new SpeedPoint(movement.FrontM, movement.SpeedMPerS));
        }
    }
}
