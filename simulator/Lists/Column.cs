namespace YardController.Simulator.Lists;

internal enum Column
{
    Cut,
    Wagon,
    Track,
    Block,
    Axles,
    Length,
    Mass,
    Handling,
}
