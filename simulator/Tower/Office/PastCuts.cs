using YardController.Simulator.Link;
using YardController.Simulator.Tower.Belief;
using CutList = YardController.Firmware.Model.CutList;
using CutProgress = YardController.Firmware.Model.CutProgress;

namespace YardController.Simulator.Tower.Office;

/// <summary>Asks a board what became of the cuts that it remembers.</summary>
internal static class PastCuts
{
    /// <summary>By <see cref="CutProgress"/> value.</summary>
    private static readonly string[] States = ["waiting", "rolling", "in-track", "arrived", "aside", "removed"];

    /// <returns>By serial, those whose entries can no longer change.</returns>
    public static Dictionary<int, CutView> Read(ConsoleClient client)
    {
        CutView[] cuts = [.. client.Require("cuts all").Select(line => new CutView(line["serial"])
        {
            Number = line["cut"],
            Track = line["track"],
            RoutedTrack = line["routed"],
            Wagons = line["wagons"],
            Flags = line["starts_train"] == 1 ? CutList.StartsTrain : 0,
            Progress = Array.IndexOf(States, line.Fields["state"]),
            Listing = long.MaxValue,
        })];

        // A cut that was given up can be resumed, until a later one has rolled.
        int lastIn = cuts.LastOrDefault(cut => cut.Progress is CutProgress.InTrack or CutProgress.Arrived or CutProgress.SetAside)?.Serial ?? -1;
        return cuts.Where(cut => cut.Serial <= lastIn && cut.Progress >= CutProgress.InTrack).ToDictionary(cut => cut.Serial);
    }
}
