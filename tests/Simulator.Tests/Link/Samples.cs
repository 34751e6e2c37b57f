namespace YardController.Simulator.Tests.Link;

/// <summary>Files that earlier versions wrote. They are never made anew.</summary>
internal static class Samples
{
    public static string Path(string name) => System.IO.Path.Combine(AppContext.BaseDirectory, "Link", "Samples", name);
}
