using System.Text;

namespace YardController.Simulator.Tests.Link;

[TestClass]
public sealed class ResavedRecordingTests
{
    [TestMethod]
    public async Task ARecordingThatAnEditorHasSavedAgainStillReplays()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        try
        {
            string list = Path.Combine(folder.FullName, "list.csv");
            string recording = Path.Combine(folder.FullName, "train.rec");
            await File.WriteAllTextAsync(list, "wagon,track,axles,length_m,mass_t\nA,2,4,15,60\n");
            Assert.AreEqual(0, (await YardProcess.RunAsync("", YardProcess.CommandLine("run", list, "--record", recording))).Status);
            string text = await File.ReadAllTextAsync(recording);

            foreach (Encoding encoding in new[] { Encoding.UTF8, Encoding.Unicode })
            {
                await File.WriteAllTextAsync(recording, text.ReplaceLineEndings("\r\n"), encoding);
                var replay = await YardProcess.RunAsync("", YardProcess.CommandLine("replay", recording));

                Assert.StartsWith("Same:", replay.Output, replay.Messages);
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
