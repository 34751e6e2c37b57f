namespace YardController.Simulator.Plant;

/// <summary>The train on the approach. A cut becomes a body as it nears the crest, and leaves when it would run ahead.</summary>
public sealed class PushedTrain
{
    public const double StartM = -30;

    /// <summary>Rounding must not turn a cut that has only just left into one that was hit.</summary>
    private const double PartedM = 0.001;

    private readonly YardPlant plant;
    private readonly List<TrueCut> cuts;
    private readonly List<TrueCut> waiting;
    private readonly List<Body> near = [];
    private readonly List<TrueCut> setAside = [];
    private double waitingFrontM = StartM;
    private Body? lastToLeave;
    private bool lastOverbalanced;
    private bool lastParted;
    private int rearsPassed;
    private double drawingBackMPerS;

    internal PushedTrain(YardPlant plant, IEnumerable<TrueCut> cuts)
    {
        this.plant = plant;
        this.cuts = [.. cuts];
        waiting = [.. this.cuts];
        PlacedS = plant.TimeS;
    }

    /// <summary>All but those set aside, whether they have rolled or not.</summary>
    public IReadOnlyList<TrueCut> Cuts => cuts;

    /// <summary>The cuts that are still too far from the crest to be bodies.</summary>
    public IReadOnlyList<TrueCut> Waiting => waiting;

    public IReadOnlyList<TrueCut> SetAside => setAside;

    /// <summary>The next to roll; null when all have gone.</summary>
    public TrueCut? Head => near.Count > 0 ? near[0].Cuts[0] : waiting.FirstOrDefault();

    public bool IsEmpty => near.Count == 0 && waiting.Count == 0;

    public double FrontM => near.Count > 0 ? near[0].FrontM : waitingFrontM;

    /// <summary>Of what the locomotive still pushes.</summary>
    public double LengthM => near.Sum(body => body.LengthM) + waiting.Sum(cut => cut.LengthM);

    public double PlacedS { get; }

    /// <summary>Until the last cut has left. Empty unless <see cref="YardPlant.Tracing"/> is on.</summary>
    public List<TracePoint> Trace { get; } = [];

    public double? FirstFrontAtCrestS { get; private set; }

    /// <summary>When the rear of the latest cut passed the crest.</summary>
    public double? LastRearAtCrestS { get; private set; }

    /// <summary>Takes the head cut away, and draws the rest back to the start without a pulse from any detector.</summary>
    public void SetHeadAside()
    {
        TrueCut head = Head ?? throw new InvalidOperationException("The train has no cut left.");
        DrawBack();
        waiting.Remove(head);
        cuts.Remove(head);
        setAside.Add(head);
    }

    /// <summary>Draws the train back to its start without a pulse from any detector.</summary>
    public void DrawBack()
    {
        waiting.InsertRange(0, near.SelectMany(body => body.Cuts));
        near.ForEach(plant.Rails.Remove);
        near.Clear();
        waitingFrontM = StartM;
        lastToLeave = null;
        drawingBackMPerS = 0;
        plant.Locomotive.Halt();
    }

    /// <summary>Has the crew draw the train back to its start, past detectors that pulse. Where the crew needs no time, this is <see cref="DrawBack"/>.</summary>
    /// <returns>Whether the train is there. Ask again until it is.</returns>
    public bool Withdraw()
    {
        if (plant.Site.Crew is { } crew && near.Count > 0 && FrontM > StartM)
        {
            drawingBackMPerS = crew.DrawBackMPerS;
            return false;
        }

        DrawBack();
        return true;
    }

    /// <summary>Puts other cuts in the place of a waiting one, so that the train no longer matches its list.</summary>
    public void Replace(TrueCut cut, params TrueCut[] others)
    {
        foreach (List<TrueCut> list in new[] { waiting, cuts })
        {
            list.InsertRange(list.IndexOf(cut), others);
            list.Remove(cut);
        }
    }

    /// <summary>Counts a cut that did not come over the crest as one of the train's, ahead of those still pushed.</summary>
    internal void AddRolling(TrueCut cut) => cuts.Insert(rearsPassed++, cut);

    internal void Step()
    {
        double runM = plant.Locomotive.Step();
        if (drawingBackMPerS > 0)
        {
            Pull();
        }
        else if (!IsEmpty)
        {
            BringNear();
            Push(runM);

            MeetOrPart(near[0]);
        }
        else if (lastToLeave is not null)
        {
            waitingFrontM += runM;
            MeetLocomotive(lastToLeave);
        }

        if (rearsPassed < cuts.Count)
        {
            TimeTheCrest(cuts[rearsPassed]);
        }
    }

    private void BringNear()
    {
        while (waiting.Count > 0 && (near.Count == 0 || waitingFrontM >= StartM))
        {
            int count = 1;
            while (count < waiting.Count && waiting[count - 1].Defects.StaysCoupled)
            {
                count++;
            }

            Body body = plant.Rails.Add(waiting.Take(count), waitingFrontM, plant.Locomotive.SpeedMPerS);
            body.Pushed = true;
            near.Add(body);
            waiting.RemoveRange(0, count);
            waitingFrontM -= body.LengthM;
        }
    }

    private void Push(double runM)
    {
        if (runM > 0)
        {
            plant.LastMotionStep = plant.StepCount;
        }

        waitingFrontM += runM;
        foreach (Body body in near)
        {
            plant.Motion.Push(body, body.FrontM + runM, plant.Locomotive.SpeedMPerS);
        }
    }

    private void Pull()
    {
        plant.Locomotive.Halt();
        plant.LastMotionStep = plant.StepCount;
        waitingFrontM -= drawingBackMPerS * YardPlant.StepS;
        foreach (Body body in near)
        {
            plant.Motion.Pull(body, drawingBackMPerS);
        }

        if (FrontM <= StartM)
        {
            DrawBack();
        }
    }

    private void MeetOrPart(Body head)
    {
        double gapM = (head.Ahead?.RearM ?? head.Route.StandingM) - head.FrontM;
        if (lastToLeave is not null)
        {
            lastOverbalanced |= lastToLeave.Overbalanced;
            lastParted |= gapM > PartedM;
        }

        if (gapM < (lastParted ? 0 : -PartedM))
        {
            Meet(head, -gapM);
        }
        else if (head.FrontM > plant.Site.Pins.FromM && WouldRunAhead(head) && PinIsOut(head))
        {
            near.RemoveAt(0);
            plant.Rails.SetPushed(head, false);
            lastToLeave = head;
            lastOverbalanced = lastParted = false;
        }
    }

    /// <summary>The last cut may leave a braking train before the crest, and roll back to the locomotive.</summary>
    private void MeetLocomotive(Body last)
    {
        // A body that has coupled to another, or has been taken away, is no longer on the rails.
        if (last.RearM > 0 || last.Cuts[0].Body != last)
        {
            lastToLeave = null;
        }
        else if (last.RearM < waitingFrontM - PartedM)
        {
            plant.Motion.Push(last, waitingFrontM + last.LengthM, plant.Locomotive.SpeedMPerS);
            plant.Rails.SetPushed(last, true);
            near.Add(last);
            lastToLeave = null;
        }
    }

    private bool WouldRunAhead(Body head)
    {
        Locomotive locomotive = plant.Locomotive;
        head.AccelerationMPerS2 = locomotive.AccelerationMPerS2;
        return locomotive.SpeedMPerS > 0
            ? head.Acceleration(1, plant.TimeS, YardPlant.StepS) > locomotive.AccelerationMPerS2
            : head.StartingDirection(plant.TimeS) > 0;
    }

    /// <summary>A pin that is late comes out at the latest when the train stands.</summary>
    private bool PinIsOut(Body head)
    {
        TrueCut last = head.Cuts[^1];
        last.PinOutAtM ??= head.FrontM + last.PinLateM;
        if (head.FrontM < last.PinOutAtM && plant.Locomotive.SpeedMPerS > 0)
        {
            return false;
        }

        last.PinOutAtM = double.NegativeInfinity;
        return true;
    }

    private void Meet(Body head, double overlapM)
    {
        Body? ahead = head.Ahead;
        if (ahead is null || ahead.Held)
        {
            // Nothing gives way, so the locomotive cannot go on.
            head.Cuts[0].ImpactMPerS ??= head.SpeedMPerS;
            plant.Locomotive.Stall();
            return;
        }

        if ((ahead == lastToLeave && !(lastOverbalanced && lastParted)) || plant.Rails.OnlyBuffers(head))
        {
            plant.Motion.Push(ahead, ahead.FrontM + overlapM, head.SpeedMPerS);
            near.Insert(0, ahead);
        }
        else
        {
            plant.Rails.Collide(head);
            ahead.SpeedMPerS = plant.Locomotive.SpeedMPerS;
            near[0] = ahead;
        }

        plant.Rails.SetPushed(ahead, true);
        lastToLeave = null;
        lastParted = false;
    }

    private void TimeTheCrest(TrueCut cut)
    {
        if (cut.ClearedFrom is not null)
        {
            rearsPassed++;
        }
        else if (cut.Body is { SpeedMPerS: > 0 } body && cut.FrontM >= 0)
        {
            FirstFrontAtCrestS ??= plant.TimeS - (cut.FrontM / body.SpeedMPerS);
            if (cut.RearM >= 0)
            {
                LastRearAtCrestS = plant.TimeS - Math.Min(YardPlant.StepS, cut.RearM / body.SpeedMPerS);
                rearsPassed++;
            }
        }
    }
}
