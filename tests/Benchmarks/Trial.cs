using YardController.Simulator.Faults;
using YardController.Simulator.Link;
using YardController.Simulator.Lists;
using YardController.Simulator.Plant;
using YardController.Simulator.Rig;
using YardController.Simulator.Studies;
using YardController.Simulator.Yards;

namespace YardController.Benchmarks;

/// <summary>The generated trains that every part of the benchmark humps, from a cold start.</summary>
/// <param name="Tower">Whether the telemetry for a tower page is streamed meanwhile.</param>
/// <param name="Faults">Whether each train gets one fault at random.</param>
/// <param name="LongTrains">Whether each train is two generated ones, coupled.</param>
public sealed record Trial(string Yard, Weather Weather, long Seed, int Trains, bool Tower = false, bool Faults = false, bool LongTrains = false)
{
    private const int RenewSteps = 10 * YardPlant.StepsPerS;
    private const double StartRecordingS = 5;
    private const int OrderSteps = 7 * YardPlant.StepsPerS;

    public bool Overrides { get; init; }

    /// <summary>The plant's departures, as <c>--vary</c> takes them; empty for the reference plant.</summary>
    public string Vary { get; init; } = "";

    /// <summary>Whether the board records meanwhile.</summary>
    public bool Recording { get; init; }

    public long SlowIlPerS { get; init; } = SlowProcessor.UsualIlPerS;

    public YardPlant NewPlant() => new(new Site(YardFile.Load(Yard), Seed, Vary.Length == 0 ? Variations.None : Variations.None.With(Vary)), Weather);

    public Score Hump(Shift shift, Action<TrainResult>? humped = null)
    {
        if (Recording)
        {
            StartRecording(shift.Rig);
        }

        if (Tower)
        {
            shift.Rig.Stepped += () => KeepStreaming(shift.Rig);
        }

        if (Overrides)
        {
            var random = new Random((int)Seed);
            shift.Rig.Stepped += () => GiveOrders(shift.Rig, random);
        }

        var total = new Score();
        for (int index = 0; index < Trains; index++)
        {
            YardPlant plant = shift.Rig.Plant;
            shift.Begin(LongTrains ? LongTrain(plant.Site, index) : Traffic.Generate(plant.Site, index), index);
            if (Faults)
            {
                shift.Rig.Faults.Inject(FaultPlan.AtRandom(plant, plant.Site.TrainDraws(index)));
            }

            TrainResult train = shift.Finish();
            humped?.Invoke(train);
            total.Add(Score.Of(train));
            if (train.Failure is not null)
            {
                // The rest would meet a yard that nobody has cleared. The score shows that this train was given up.
                break;
            }
        }

        return total;
    }

    private static Train LongTrain(Site site, int index) =>
        new([.. Traffic.Generate(site, 2 * index).Cuts.Concat(Traffic.Generate(site, (2 * index) + 1).Cuts).Select((cut, place) => new Cut(place + 1, cut.Track, cut.Wagons))]);

    private static void StartRecording(HumpRig rig)
    {
        LineKind? answer = null;
        rig.Terminal.Send(RecordingWriter.Start, line => answer = line.Kind);
        rig.Run(StartRecordingS);
        if (answer != LineKind.Ok)
        {
            throw new StandstillException($"The firmware did not take '{RecordingWriter.Start}'.");
        }
    }

    private static void GiveOrders(HumpRig rig, Random random)
    {
        if (rig.Plant.StepCount % OrderSteps == 0 && rig.Plant.Train.Cuts.LastOrDefault(cut => cut.LeftTrainS is not null)?.Listed.Number is { } cut)
        {
            int retarder = random.Next(random.Next(rig.Plant.Yard.Retarders.Count)) + 1;
            string[] lines =
            [
                $"override stage {retarder} {random.Next(3, 5)}", $"override exit {retarder} {random.Next(2, 6)}", $"override push {random.Next(1, 3)}", "overrides",
                $"override cut {cut} {random.Next(rig.Plant.Yard.Tracks.Count) + 1}", $"automatic cut {cut}", random.Next(4) == 0 ? "automatic all" : "status",
            ];
            rig.Terminal.Send(lines[random.Next(lines.Length)]);
        }
    }

    private static void KeepStreaming(HumpRig rig)
    {
        if (rig.Plant.StepCount % RenewSteps == 0)
        {
            rig.Terminal.Send(rig.Plant.StepCount == RenewSteps ? "telemetry start counted" : "telemetry renew");
        }
    }
}
