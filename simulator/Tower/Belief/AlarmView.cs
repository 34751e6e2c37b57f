namespace YardController.Simulator.Tower.Belief;

/// <param name="Lasting">Its cause is still there, so it cannot be cleared.</param>
public sealed record AlarmView(int Code, string Text, string Remedy, bool Lasting);
