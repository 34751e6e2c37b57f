namespace YardController.Simulator.Design;

/// <summary>One verdict on one part of the yard.</summary>
/// <param name="Id">The kind of check. Scripts rely on it.</param>
/// <param name="Margin">Negative when something is lacking; null when there is nothing to measure.</param>
/// <param name="Message">The figures behind the verdict and, unless it passes, the cause and the remedy.</param>
public sealed record Check(string Id, string Title, string Subject, Verdict Verdict, double? Margin, string Unit, string Message)
{
    /// <summary>A check that passes with a margin of zero or more.</summary>
    /// <param name="cause">What is wrong if it does not, and <paramref name="remedy"/> what to do then.</param>
    public static Check Of(string id, string title, string subject, double margin, string unit, string facts, string cause, string remedy, Verdict otherwise = Verdict.Fail) =>
        margin >= 0
            ? new(id, title, subject, Verdict.Pass, margin, unit, facts)
            : new(id, title, subject, otherwise, margin, unit, $"{cause}. {facts} {remedy}.");
}
