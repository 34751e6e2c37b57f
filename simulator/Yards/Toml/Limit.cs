namespace YardController.Simulator.Yards.Toml;

/// <summary>The values that a field may take, ends included.</summary>
internal readonly record struct Limit(double Min, double Max, string Unit = "", bool Whole = false)
{
    public bool Allows(double value) => value >= Min && value <= Max && (!Whole || double.IsInteger(value));

    public override string ToString() => $"{(Whole ? "a whole number from " : "")}{Min:0.###} to {Max:0.###} {Unit}".TrimEnd();
}
