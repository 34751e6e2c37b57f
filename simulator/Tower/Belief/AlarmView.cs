namespace YardController.Simulator.Tower.Belief;

/// <param name="Subject">The number of the cut or device that it names.</param>
/// <param name="Lasting">Its cause is still there, so it cannot be cleared.</param>
public sealed record AlarmView(int Code, int Subject, string Text, string Remedy, bool Lasting);
