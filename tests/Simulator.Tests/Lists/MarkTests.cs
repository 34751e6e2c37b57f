using YardController.Simulator.Lists;
using static YardController.Simulator.Tests.Lists.ListText;

namespace YardController.Simulator.Tests.Lists;

[TestClass]
public sealed class MarkTests
{
    private const string Headings = "wagon,track,axles,length_m,mass_t";
    private const string TwoWagons = Headings + "\nW1,1,4,14,80\nW2,2,4,14,80\n";

    [TestMethod]
    [DataRow(Handling.NoHump, "DO NOT HUMP|Do-Not-Hump|Don’t hump!|no_hump|NOHUMP|DNH|Must not be humped|humping prohibited|Hump: no|HAZMAT - DO NOT HUMP OR KICK|do not kick or hump"
        + "|Not to be loose or hump shunted|D O  N O T  H U M P|SHOVE TO REST|ABLAUFVERBOT|Ablauf-Verbot|Ablauf verboten|nicht ablaufen lassen|Darf nicht über den Ablaufberg"
        + "|Abstoß- und Ablaufverbot|Ablauf- und Abstoßverbot|Ab\u00adlaufverbot|С горки не спускать|care, no-hump|protect")]
    [DataRow(Handling.Care, "care|hump with care|Handle with care|Vorsicht Glas|vorsichtig ablaufen lassen|FRAGILE")]
    [DataRow(Handling.Normal, "OK to hump|Ablauf erlaubt|protect from frost|Humphrey Mills|Thumper|do not load|Rauchverbot|skin care products|steel coils, not rolled|No. 2 engine oil"
        + "|Hump Yard East|Ablaufdatum 2027|Berg am Laim|Papier Rollen, nicht stapeln|non-explosive|DANGEROUS")]
    public void WordsInAnyColumnTakeEffect(Handling handling, string phrases)
    {
        foreach (string phrase in phrases.Split('|'))
        {
            Assert.AreEqual(handling, Load(With("Remarks", phrase)).Cuts[0].Handling, phrase);
            Assert.AreEqual(handling, Load(With("Owner", phrase)).Cuts[0].Handling, phrase);
        }
    }

    [TestMethod]
    public void WordsThatMightForbidHumpingAreRefused()
    {
        const string Phrases = "DO NOT HUMP WHEN LOADED|kein Ablaufverbot|Ablaufverbot aufgehoben|no hump?|do not hump next 3|no hump restrictions|hump restricted|hump only with permission|HUMP"
            + "|ask before humping|do not hupm|Abluafverbot|Abstoßverbot|do not kick|flat switch only|nur mit Lok|no loose shunting|EXPLOSIVES 1.1|NH|not ok to hump|keep off hump"
            + "|with care, do not drop|ne pas passer à la bosse|PROTECT CAR";
        foreach (string phrase in Phrases.Split('|'))
        {
            Assert.Contains($"line 2: \"Remarks\" says \"{phrase}\", so it is unclear whether wagon \"W1\" may be humped", Refusal(With("Remarks", phrase)));
        }
    }

    [TestMethod]
    [DataRow("no-hump", "yes", "no")]
    [DataRow("Do Not Hump?", "X", "")]
    [DataRow("Ablaufverbot (J/N)", "J", "N")]
    [DataRow("DNH", "1", "0")]
    [DataRow("Hump restriction", "TRUE", "FALSE")]
    [DataRow("Hump", "N", "Y")]
    [DataRow("Hump OK", "no", "")]
    [DataRow("Ablauf", "nein", "ja")]
    [DataRow("Ablauf erlaubt", "nein", "ja")]
    [DataRow("Gefahrzettel", "2.3, 15", "1.5")]
    [DataRow("", "no hump", "")]
    public void AYesOrNoColumnTakesEffect(string heading, string stays, string rolls) =>
        Assert.AreSequenceEqual([Handling.NoHump, Handling.Normal], Load(With(heading, stays, rolls)).Cuts.Select(cut => cut.Handling));

    [TestMethod]
    [DataRow("no-hump", "maybe", "no")]
    [DataRow("Humpable", "", "yes")]
    [DataRow("Hump", "x", "y")]
    [DataRow("Hump code", "B", "")]
    [DataRow("Abstoßverbot", "ja", "nein")]
    [DataRow("Special Handling", "Y", "N")]
    [DataRow("Owner", "#N/A", "")]
    public void ADoubtfulAnswerIsRefused(string heading, string doubtful, string plain)
    {
        string message = Refusal(With(heading, doubtful, plain));

        Assert.StartsWith("list.csv, line 2: ", message);
        Assert.DoesNotContain("line 3", message);
    }

    [TestMethod]
    [DataRow(Headings + ",note\nW1,1,4,14,80,\nW2 DO NOT HUMP,2,4,14,80,", "Normal NoHump")]
    [DataRow(Headings + ",note\nW1,1,4,14,80,Ablaufverbot\nW2,2,4,14,80,dto.", "NoHump NoHump")]
    [DataRow(Headings + ",note\nW1,1,4,14,80,shifted load - do not\n,,,,,hump\nW2,2,4,14,80,", "NoHump Normal")]
    [DataRow(Headings + ",handling,note\nW1,1,4,14,80,care,do not hump\nW2,2,4,14,80,no-hump,explosives", "NoHump NoHump")]
    [DataRow(",,,,,Do not\n" + Headings + ",hump\nW1,1,4,14,80,Y\nW2,2,4,14,80,N", "NoHump Normal")]
    [DataRow(TwoWagons + "Achtung: Wagen W2 Ablaufverbot", "Normal NoHump")]
    [DataRow("Hump list\nW1 with care\n" + TwoWagons, "Care Normal")]
    public void AMarkCountsWhereverItStands(string text, string handlings) => Assert.AreEqual(handlings, string.Join(' ', Load(text).Cuts.Select(cut => cut.Handling)));

    [TestMethod]
    [DataRow(TwoWagons + "* do not hump", "line 4")]
    [DataRow("W1 bis W2 nicht ablaufen lassen\n" + TwoWagons, "line 1")]
    [DataRow(TwoWagons + "Do not hump W1 and 7", "line 4")]
    [DataRow(Headings + ",note\nW1,1,4,14,80,\nW2,2,4,14,80,do not hump W1", "the mark on line 3 names wagon \"W1\"")]
    public void AMarkThatIsNotPlainlyOneWagonsIsRefused(string text, string cause) => Assert.Contains(cause, Refusal(text));

    [TestMethod]
    [DataRow("mark-in-special-handling.csv", "Normal NoHump Normal", "L/E")]
    [DataRow("mark-in-bemerkungen.csv", "Normal NoHump Care", "UN-Nr. Gefahrzettel")]
    [DataRow("mark-as-yes-or-no.csv", "Normal NoHump", "")]
    public void TheSamplesMarksTakeEffect(string file, string handlings, string ignored)
    {
        Train train = LoadSample(file);

        Assert.AreEqual((handlings, ignored), (string.Join(' ', train.Cuts.Select(cut => cut.Handling)), string.Join(' ', train.IgnoredColumns)));
        Assert.Contains("line 3: wagon", Warnings(train));
    }

    [TestMethod]
    public void AProtectedWagonNeverRollsAndAWarningSaysWhatThatDoesToItsTrack()
    {
        Train train = LoadSample("goods-protected.csv");

        Assert.AreEqual(new Wagon("CHLORINE", 4, 15, 119, Handling.NoHump) { Protect = true }, train.Cuts[1].Wagons.Single());
        Assert.Contains("That closes track 4 until the tower opens it. Later wagons of this list for that track (2) are diverted", train.Warnings.Single());
    }

    [TestMethod]
    [DataRow("Remarks", "XH2")]
    [DataRow("UN-Nr.", "1017")]
    [DataRow("Commodity", "hazmat")]
    public void AnUnknownRemarkOrDangerousGoodsArePointedOut(string heading, string text) =>
        Assert.Contains($"says \"{text}\", which is no known mark, so wagon \"W1\" rolls", Warnings(Load(With(heading, text))));

    [TestMethod]
    public void OneKindOfWarningDoesNotBuryTheOthers()
    {
        Train train = Load(Headings + ",note\n" + string.Concat(Enumerable.Range(0, 100).Select(index => $"W{index},{(index % 2) + 1},4,14,80,glass\n")));

        Assert.HasCount(22, train.Warnings);
        Assert.AreEqual("list.csv: and 80 more warnings about remarks.", train.Warnings[^1]);
    }

    private static string With(string heading, string first, string second = "") => $"{Headings},{heading}\nW1,1,4,14,80,\"{first}\"\nW2,2,4,14,80,\"{second}\"\n";
}
