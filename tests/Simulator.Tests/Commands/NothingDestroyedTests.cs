using YardController.Simulator.Tests.Link;

namespace YardController.Simulator.Tests.Commands;

/// <summary>No slip of the hand costs a user a file, or a board its yard.</summary>
[TestClass]
public sealed class NothingDestroyedTests : IDisposable
{
    private const string List = "wagon,track,axles,length_m,mass_t\nA,8,4,14.04,80\n";

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public NothingDestroyedTests() => File.WriteAllText(InFolder("list.csv"), List);

    public void Dispose() => folder.Delete(recursive: true);

    [TestMethod]
    [OSCondition(OperatingSystems.Linux)]
    public async Task UploadReplacesABoardsYardOnlyWithOneThatIsNamed()
    {
        using var board = new PseudoTerminalBoard("--key", "--yard", "thirty-two");
        var (status, _, messages) = await PortTests.Yard("upload", "--port", board.Port);
        Assert.AreEqual(2, status);
        Assert.Contains("holds yard thirty-two", messages);
        Assert.Contains("yard thirty-two", (await PortTests.Yard("backup", InFolder("board.txt"), "--port", board.Port)).Output);
        Assert.AreEqual(0, (await PortTests.Yard("upload", "--yard", "eight", "--port", board.Port)).Status);
        Assert.AreEqual(0, (await PortTests.Yard("upload", "--port", board.Port)).Status);
    }

    [TestMethod]
    [DataRow("run @list.csv --record @mine.csv", List)]
    [DataRow("console --record @mine.csv", List)]
    [DataRow("run @list.csv --csv @mine.csv", "yard-recording 1\n")]
    [DataRow("run @list.csv --report @mine.html", "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n")]
    [DataRow("study --cuts 1 --report @mine.html", List)]
    [DataRow("design --cuts 0 --report @mine.html", "<html>My notes</html>")]
    public async Task AFileOfAnotherKindIsLeftAsItIs(string line, string content)
    {
        string path = InFolder(line.Split('@')[^1]);
        await File.WriteAllTextAsync(path, content);
        var (status, _, messages) = await Run(line);
        Assert.AreEqual((2, content), (status, await File.ReadAllTextAsync(path)));
        Assert.Contains("left as it is", messages);
    }

    [TestMethod]
    [DataRow("--csv")]
    [DataRow("--report")]
    public async Task TwoOutputsCannotShareAFile(string option)
    {
        var (status, _, messages) = await Run($"run @list.csv --record @out.html {option} @out.html");
        Assert.AreEqual((2, false), (status, File.Exists(InFolder("out.html"))));
        Assert.Contains("the same file", messages);
    }

    [TestMethod]
    public async Task ResultsAreReplacedAndEachEarlierRecordingIsKept()
    {
        List<string> recordings = [];
        string messages = "";
        for (int seed = 1; seed <= 3; seed++)
        {
            (int status, _, messages) = await Run($"run @list.csv --seed {seed} --record @night.rec --csv @cuts.csv --report @page.html");
            Assert.AreEqual(0, status, messages);
            recordings.Add(await File.ReadAllTextAsync(InFolder("night.rec")));
        }

        Assert.Contains("night.2.rec", messages);
        Assert.AreSequenceEqual(recordings.Take(2), [await File.ReadAllTextAsync(InFolder("night.1.rec")), await File.ReadAllTextAsync(InFolder("night.2.rec"))]);
    }

    [TestMethod]
    public async Task APageOfRelease010IsKnownForOneOfOurs()
    {
        Assert.AreEqual(0, (await Run("design --cuts 0 --report @page.html")).Status);
        string[] lines = await File.ReadAllLinesAsync(InFolder("page.html"));
        await File.WriteAllLinesAsync(InFolder("page.html"), lines.Where(line => !line.Contains("name=\"generator\"", StringComparison.Ordinal)));
        Assert.AreEqual(0, (await Run("design --cuts 0 --report @page.html")).Status);
    }

    /// <param name="line">A word that begins with @ names a file in the folder.</param>
    private Task<(int Status, string Output, string Messages)> Run(string line) =>
        PortTests.Yard([.. line.Split(' ').Select(word => word[0] == '@' ? InFolder(word[1..]) : word)]);

    private string InFolder(string name) => Path.Combine(folder.FullName, name);
}
