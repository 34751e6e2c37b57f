namespace YardController.Hal;

public interface IClock
{
    /// <summary>Monotonic time. It wraps after 24.8 days, so only differences mean anything.</summary>
    int NowMs();
}
