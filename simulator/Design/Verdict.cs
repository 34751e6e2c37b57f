namespace YardController.Simulator.Design;

public enum Verdict
{
    Pass,
    Warning,
    Fail,
}
