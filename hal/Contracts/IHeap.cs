namespace YardController.Hal;

/// <summary>For an <see cref="IBoard"/> whose collector stops everything, so that the firmware can choose when it runs.</summary>
public interface IHeap
{
    /// <summary>Collects the garbage now.</summary>
    /// <returns>The bytes that are then free.</returns>
    int Collect();
}
