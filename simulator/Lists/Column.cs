namespace YardController.Simulator.Lists;

internal enum Column
{
    Cut,
    Wagon,
    Track,
    Axles,
    Length,
    Mass,
    Handling,
}
