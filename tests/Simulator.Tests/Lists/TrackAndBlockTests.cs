using System.Text;
using YardController.Simulator.Link;
using YardController.Simulator.Lists;
using YardController.Simulator.Wiring;
using YardController.Simulator.Yards;
using static YardController.Simulator.Tests.Lists.ListText;

namespace YardController.Simulator.Tests.Lists;

[TestClass]
public sealed class TrackAndBlockTests
{
    private const string Names = """ "A12", "B-07", "C-34", 501, "1-12", "11-2", "Süd 1", "08" """;
    private const string Tagged = "car,tag,axles,length_m,mass_t\na,EAS,4,15,40\nb,wes,4,15,40\n";

    public static string NamedYardText(string names = Names, int format = 2) =>
        YardFile.BuiltInText("eight").Replace("format = 1", $"format = {format}").Replace("tracks = 8", $"tracks = 8\nnames = [{names}]");

    [TestMethod]
    [DataRow("a12", 1)]
    [DataRow("B 7", 2)]
    [DataRow("C–34", 3)]
    [DataRow("501.0", 4)]
    [DataRow("Gleis 501", 4)]
    [DataRow("1-12", 5)]
    [DataRow("11-2", 6)]
    [DataRow("SÜD1", 7)]
    [DataRow("Su\u0308d 1", 7)]
    [DataRow("8", 8)]
    [DataRow("3", 3)]
    public void ATrackIsFoundByItsNameHoweverThatIsTyped(string text, int track) => Assert.AreEqual(track, LoadOne(text, Named()).Cuts[0].Track);

    [TestMethod]
    public void AnUnknownTrackIsRefusedWithThoseThatExist()
    {
        Assert.Contains("A12, B-07, C-34, 501", Refusal(() => LoadOne("A13", Named())));
        Assert.Contains("from 1 to 8", Refusal(() => LoadOne("A12", ListText.Eight)));
    }

    [TestMethod]
    public void WhereNamesAreOtherTracksPositionsOnlyNamesCount()
    {
        Yard yard = Named("3, 4, 5, 6, 7, 8, 9, 10");

        Assert.AreEqual(1, LoadOne("3", yard).Cuts[0].Track);
        Assert.Contains("\"2\" is unknown", Refusal(() => LoadOne("2", yard)));
    }

    [TestMethod]
    [DataRow(Names, 1, "Write format = 2")]
    [DataRow("1, 2, 3", 2, "the list has 3 entries. Give 8")]
    [DataRow("1, 2, 3, 4, 5, 6, 'b7', 'B-07'", 2, "are one name")]
    [DataRow("1, 2, 3, 4, 5, 6, 7, '=A1'", 2, "is not a track's name")]
    [DataRow("1, 2, 3, 4, 5, 6, 7, ''", 2, "is not a track's name")]
    [DataRow("1, 2, 3, 4, 5, 6, 7, 'a name too long'", 2, "up to 12")]
    public void BadNamesAreRefused(string names, int format, string cause) => Assert.Contains(cause, Refusal(() => YardFile.Parse(NamedYardText(names, format), "yard.toml")));

    [TestMethod]
    public void NamesShowInTheWiringAndChangeNothingOnABoard()
    {
        IReadOnlyList<Terminal> terminals = new WiringList(Named()).Terminals;

        Assert.AreEqual(YardChecksum.Of(ListText.Eight), YardChecksum.Of(Named()));
        Assert.AreSequenceEqual(new WiringList(ListText.Eight).Terminals.Select(terminal => terminal with { Signal = "" }), terminals.Select(terminal => terminal with { Signal = "" }));
        Assert.Contains(terminal => terminal.Signal.StartsWith("retarder 3 (track B-07 at", StringComparison.Ordinal), terminals);
        Assert.Contains(terminal => terminal.Signal.Contains("to tracks A12 to 501", StringComparison.Ordinal), terminals);
    }

    [TestMethod]
    [DataRow("block,track\nEAS,B-07\nWES,501\nNOR,501")]
    [DataRow("Plan for Monday\n\nGleis;Richtung\n2;eas\n4;WES\n4;WES")]
    public void BlocksAreSortedByTheirTable(string table) => Assert.AreSequenceEqual([2, 4], Load(Tagged, Named(), table).Cuts.Select(cut => cut.Track));

    [TestMethod]
    [DataRow("block,track\nEAS,1", "list.csv, line 3: block (tag) \"wes\" is unknown")]
    [DataRow("block,track\nEAS,1\nWES,9", "blocks.csv, line 3: track \"9\" is unknown")]
    [DataRow("block,track\nEAS,1\neas,2", "has track \"1\" on line 2")]
    [DataRow("block,track\nEAS,", "the track is missing")]
    [DataRow("block,track,note\nEAS,1,do not hump\nWES,2,", "line 2: \"EAS 1 do not hump\" might forbid humping")]
    [DataRow("block,track", "no blocks")]
    [DataRow("EAS,1\nWES,2", "block and track")]
    public void ABadTableOfBlocksIsRefused(string table, string cause) => Assert.Contains(cause, Refusal(() => Load(Tagged, ListText.Eight, table)));

    [TestMethod]
    public void BlocksWithoutATableAreRefusedWithTheRemedy() => Assert.Contains("\"Tag\" gives blocks. Add --blocks FILE", Refusal(() => LoadSample("tags-for-tracks.csv")));

    [TestMethod]
    public void WhereAListHasBothTheWarningSaysWhichWasUsed()
    {
        Train train = Load("wagon,block,track,axles,length_m,mass_t\na,EAS,7,4,15,40\nb,,8,4,15,40", ListText.Eight, "block,track\nEAS,2");

        Assert.AreSequenceEqual([2, 8], train.Cuts.Select(cut => cut.Track));
        Assert.AreSequenceEqual(["EAS", null], train.Cuts.Select(cut => cut.Wagons[0].Block));
        Assert.Contains("the tracks were taken from \"block\" and blocks.csv", train.Warnings.Single());
    }

    [TestMethod]
    public void ANumberInAYardWithNamesIsExplained()
    {
        Assert.Contains("read as positions from the left: 1 is A12", LoadOne("3", Named()).Warnings.Single());
        Assert.Contains("read as the names of tracks", LoadOne("3", Named("3, 4, 5, 6, 7, 8, 9, 10")).Warnings.Single());
        Assert.IsEmpty(LoadOne("501", Named()).Warnings);
    }

    private static Yard Named(string names = Names) => YardFile.Parse(NamedYardText(names), "yard.toml");

    private static Train LoadOne(string track, Yard yard) => Load($"wagon,track,axles,length_m,mass_t\na,{track},4,15,40", yard);

    private static Train Load(string text, Yard yard, string? table = null) =>
        CutListFile.Load(Encoding.UTF8.GetBytes(text), "list.csv", yard, new ListSettings { Blocks = table is null ? null : BlockTable.Load(Encoding.UTF8.GetBytes(table), "blocks.csv") });
}
