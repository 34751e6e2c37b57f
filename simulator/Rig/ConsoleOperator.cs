using YardController.Simulator.Link;
using YardController.Simulator.Lists;
using YardController.Simulator.Plant;

namespace YardController.Simulator.Rig;

/// <summary>An operator who works the firmware by console lines alone, and sees only what anyone in the tower could.</summary>
public sealed class ConsoleOperator : IOperator
{
    private const double RetryS = 2;
    private const string NoCutListed = "no cut is listed";

    /// <summary>A long train is listed in parts, well ahead of the crest and well within the firmware's list.</summary>
    private const int CutsPerPart = 64;

    /// <summary>How long to wait for the firmware to believe that all is at rest.</summary>
    private const double PatienceS = 60;

    private readonly HumpRig rig;
    private readonly YardPlant plant;
    private readonly AlarmRecovery recovery;
    private readonly Signallers signallers;
    private readonly ClosureBook closures;
    private IReadOnlyList<Cut> cuts = [];
    private int listedCuts;
    private bool yardLoaded;
    private bool zoneDeclared;
    private bool declaringZone;
    private bool releaseRefused;
    private double windDueS;
    private double actionDueS;
    private bool stoppedByAlarm;
    private string? refusal;

    public ConsoleOperator(HumpRig rig)
    {
        this.rig = rig;
        plant = rig.Plant;
        recovery = new AlarmRecovery(rig, this);
        signallers = new Signallers(rig);
        closures = new ClosureBook(rig.Terminal);
        yardLoaded = !rig.Board.Storage.IsEmpty;
        rig.Terminal.Received += Hear;
    }

    public TrainOpinion Opinion { get; private set; } = new();

    /// <summary>Off for a person who gives the releases; the operator then only lists trains and reports the wind.</summary>
    public bool Releases { get; set; } = true;

    /// <summary>The firmware has the yard and the present train's list, or has been sent them.</summary>
    public bool Briefed { get; private set; }

    public bool Finished => rig.Terminal.Idle && !(Releases && recovery.Needed)
        && (plant.StillS > PatienceS || plant.Train.Cuts.All(cut => Opinion[cut.Listed.Number].Arrived));

    public string Obstacle =>
        Opinion.Alarms.Count > 0 ? $"Its first alarm was {Opinion.Alarms[0].Code}: {Opinion.Alarms[0].Message}."
        : refusal ?? (rig.Terminal.Asking is { } line ? $"It did not answer '{line}'." : "It gave no reason.");

    public void Begin(Train train)
    {
        Opinion = new TrainOpinion();
        cuts = train.Cuts;
        listedCuts = 0;
        Briefed = releaseRefused = stoppedByAlarm = false;
        windDueS = 0;
        refusal = null;
    }

    public void Attend()
    {
        signallers.OnDuty = Releases;
        signallers.Attend();
        if (!rig.Terminal.Idle || plant.TimeS < actionDueS)
        {
            return;
        }

        if (!yardLoaded)
        {
            LoadYard();
        }
        else if (plant.TimeS >= windDueS && plant.Site.WindReports.Given)
        {
            windDueS = plant.TimeS + plant.Site.WindReports.IntervalS;
            Tell(ConsoleLines.Weather(plant.Wind.ReadMPerS(), plant.Weather.TemperatureC));
        }
        else if (recovery.Busy || (Releases && Briefed && plant.Train.IsEmpty && recovery.Needed))
        {
            Recover();
        }
        else if (!Briefed && cuts.Count > 0)
        {
            Brief();
        }
        else if (listedCuts < cuts.Count && plant.Train.Waiting.Count - (cuts.Count - listedCuts) < CutsPerPart)
        {
            ListPart();
        }
        else if (Releases && !plant.Locomotive.SignalClear && !plant.Train.IsEmpty && plant.Locomotive.SpeedMPerS == 0)
        {
            GetGoing();
        }
    }

    public void Save()
    {
        bool saved = false;
        for (double untilS = plant.TimeS + (10 * PatienceS); !saved && plant.TimeS < untilS; rig.Run(RetryS))
        {
            if (rig.Terminal.Idle)
            {
                rig.Terminal.Send(ConsoleLines.Save, answer => saved = answer.Kind == LineKind.Ok);
            }
        }

        if (!saved)
        {
            throw new LinkException("The firmware would not save what it had learned.");
        }
    }

    /// <summary>Sends a line, and remembers the first refusal as the likely reason for a standstill.</summary>
    public void Tell(string line, Action<bool>? accepted = null) => rig.Terminal.Send(line, answer =>
    {
        if (answer.Kind == LineKind.Error)
        {
            refusal ??= $"It refused '{line}' with {answer}.";
        }

        accepted?.Invoke(answer.Kind == LineKind.Ok);
    });

    public void TellFreeLengths(IReadOnlyList<double> freeLengthsM)
    {
        foreach (var (index, freeM) in freeLengthsM.Index())
        {
            Tell(ConsoleLines.FreeLength(index + 1, freeM));
        }
    }

    /// <summary>Puts the cuts that still stand in the train in the place of the firmware's list.</summary>
    public void ListAgain(IReadOnlyList<Cut> standing)
    {
        Tell(ConsoleLines.TrainDrop);
        cuts = standing;
        listedCuts = 0;
        if (cuts.Count > 0)
        {
            ListPart();
        }
    }

    private void Hear(ConsoleLine line)
    {
        if (line.Kind == LineKind.Alarm && declaringZone && AlarmRecovery.IsOfBoot(line))
        {
            // It has crossed the briefing that answers it.
            return;
        }

        if (line.Kind == LineKind.Alarm)
        {
            recovery.Hear(line);
        }

        // What a board says as it is switched on belongs to the start of the shift, and not to the train.
        if (line.Kind != LineKind.Alarm || Briefed || !AlarmRecovery.IsOfBoot(line))
        {
            Opinion.Hear(line);
        }

        if (line is { Kind: LineKind.Event, Name: "signal" })
        {
            stoppedByAlarm = line.Fields.GetValueOrDefault("reason") == "alarm";
        }
    }

    /// <summary>Takes two turns, so that the firmware has seen the key before the first line comes.</summary>
    private void LoadYard()
    {
        if (!rig.MaintenanceKey)
        {
            rig.MaintenanceKey = true;
            return;
        }

        IReadOnlyList<string> lines = ConsoleLines.Yard(plant.Yard);
        foreach (string line in lines.SkipLast(1))
        {
            Tell(line);
        }

        Tell(lines[^1], accepted =>
        {
            if (!accepted)
            {
                throw new LinkException($"The firmware did not take the yard. {refusal}");
            }

            yardLoaded = true;
            rig.MaintenanceKey = false;
            actionDueS = plant.TimeS + 1;
        });
    }

    private void Brief()
    {
        if (recovery.TakeBoot() || !zoneDeclared)
        {
            zoneDeclared = declaringZone = true;
            Tell(ConsoleLines.ZoneClear, accepted =>
            {
                declaringZone = false;
                recovery.HearZoneAnswer(accepted);
            });
        }

        Tell(ConsoleLines.Clear);
        TellFreeLengths(plant.ReadFreeLengthsM());
        ListPart();
        Briefed = true;
    }

    private void Recover()
    {
        if (recovery.Attend())
        {
            stoppedByAlarm = releaseRefused = false;
        }
    }

    private void ListPart()
    {
        Cut[] part = [.. cuts.Skip(listedCuts).Take(CutsPerPart)];
        foreach (string line in ConsoleLines.CutsWithWaivers(part, startsTrain: listedCuts == 0, plant.Yard))
        {
            Tell(line);
        }

        listedCuts += part.Length;
    }

    /// <summary>A board that has restarted asks which tracks are closed, and the book has the answer.</summary>
    private void Release() => rig.Terminal.Send(ConsoleLines.Release, answer =>
    {
        if (answer.Kind == LineKind.Error && answer.Message.Contains(ConsoleLines.ClosuresComplete, StringComparison.Ordinal))
        {
            closures.Lines.ToList().ForEach(line => Tell(line));
            return;
        }

        if (answer.Kind == LineKind.Error && answer.Message.Contains(NoCutListed, StringComparison.Ordinal))
        {
            recovery.HearListRanOut();
        }

        releaseRefused = answer.Kind != LineKind.Ok;
        refusal ??= releaseRefused ? $"It refused '{ConsoleLines.Release}' with {answer}." : null;
    });

    private void GetGoing()
    {
        if (plant.Train.Head?.Listed.Handling == Handling.NoHump)
        {
            if (!plant.Train.Withdraw())
            {
                return;
            }

            plant.Train.SetHeadAside();
            Tell(ConsoleLines.Aside);
        }
        else if (stoppedByAlarm || releaseRefused)
        {
            Recover();
            return;
        }
        else
        {
            Release();
        }

        actionDueS = plant.TimeS + RetryS;
    }
}
