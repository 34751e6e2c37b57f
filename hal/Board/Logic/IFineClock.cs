namespace YardController.Board;

public interface IFineClock
{
    /// <summary>Monotonic, from any origin.</summary>
    long NowUs();
}
