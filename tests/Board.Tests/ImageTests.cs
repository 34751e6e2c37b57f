using System.Xml.Linq;
using YardController.Image;

namespace YardController.Board.Tests;

[TestClass]
public sealed class ImageTests
{
    private static readonly XElement[] Libraries = Elements("hal/Esp32/Libraries.props", "Library");

    [TestMethod]
    public void WithoutThePackagesItNamesEachAndWritesNothing()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        string image = Path.Combine(folder.FullName, "image.bin");
        using var messages = new StringWriter();
        string[] arguments = ["--source", folder.CreateSubdirectory("feed").FullName, "--packages", folder.CreateSubdirectory("packages").FullName, "--output", image];

        Assert.AreEqual(ToolException.BadInput, ToolOptions.Invoke(new ImageCommand().Build(), arguments, TextWriter.Null, messages));
        foreach (string id in Libraries.Select(library => (string)library.Attribute("Include")!).Append(MetadataProcessor.Package))
        {
            Assert.Contains($"  {id}\n", messages.ToString());
        }

        Assert.IsFalse(File.Exists(image));
        folder.Delete(recursive: true);
    }

    [TestMethod]
    public void AMetadataProcessorThatIsNotThereIsNamed()
    {
        using var messages = new StringWriter();
        Assert.AreEqual(ToolException.BadInput, ToolOptions.Invoke(new ImageCommand().Build(), ["--metadata-processor", "nowhere.exe"], TextWriter.Null, messages));
        Assert.Contains("nowhere.exe", messages.ToString());
    }

    [TestMethod]
    public void AnOrdinaryAssemblyIsNotTakenForAPeFile() => Assert.ThrowsExactly<ToolException>(() => PeFile.Read(typeof(ImageTests).Assembly.Location));

    [TestMethod]
    public void EachAssemblyInAnImageIsPaddedToFourBytes() =>
        CollectionAssert.AreEqual(new byte[] { 1, 2, 3, 4, 5, 0, 0, 0, 6, 7, 0, 0 }, PeFile.Join([new("a", [1, 2, 3, 4]), new("b", [5]), new("c", [6, 7])]));

    [TestMethod]
    public void VisualStudioUsesTheSameLibrariesAtTheSameVersions()
    {
        string[] pinned = [.. Libraries.Select(library => $"{library.Attribute("Include")!.Value}.{library.Attribute("Version")!.Value}")];
        string core = "nanoFramework.CoreLibrary." + Elements("hal/NanoFramework.props", "PackageReference").Single().Attribute("Version")!.Value;
        CollectionAssert.AreEquivalent(
            pinned.Append(core).ToArray(),
            Elements("hal/VisualStudio/Esp32/packages.config", "package").Select(package => $"{package.Attribute("id")!.Value}.{package.Attribute("version")!.Value}").ToArray());
        CollectionAssert.AreEquivalent(
            Libraries.Zip(pinned, (library, folder) => $@"..\packages\{folder}\lib\{library.Attribute("Assembly")!.Value}.dll").ToArray(),
            Elements("hal/VisualStudio/Esp32/YardController.Esp32.nfproj", "HintPath").Select(path => path.Value).ToArray());
    }

    private static XElement[] Elements(string file, string name) => [.. XDocument.Load(Toolchain.InCheckout(file)).Descendants().Where(element => element.Name.LocalName == name)];
}
