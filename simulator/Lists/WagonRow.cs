namespace YardController.Simulator.Lists;

/// <param name="Cut">Null when the list has no cut column.</param>
internal sealed record WagonRow(int Line, int? Cut, int Track, Wagon Wagon);
