namespace YardController.Simulator.Tower.Belief;

/// <param name="Subject">The number of the cut or device that it names.</param>
/// <param name="Lasting">Its cause is still there, so it cannot be cleared.</param>
/// <param name="Group">It shares this number with its cause and that cause's other consequences.</param>
/// <param name="Cause">It leads its group.</param>
/// <param name="Danger">It endangers people.</param>
public sealed record AlarmView(int Code, int Subject, string Text, string Remedy, bool Lasting, int Group, bool Cause, bool Danger);
