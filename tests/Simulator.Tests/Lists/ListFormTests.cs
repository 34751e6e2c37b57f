using System.Text;
using YardController.Simulator.Lists;

namespace YardController.Simulator.Tests.Lists;

[TestClass]
public sealed class ListFormTests
{
    private const string Headings = "wagon,track,axles,length_m,mass_t\n";

    [TestMethod]
    [DataRow("sep=;\nwagon;track;axles;length_m;mass_t\n007;3;4;15,24;45,359")]
    [DataRow("Train 12, Monday\r\r wagon , TRACK,Axles,Length (m),Mass [kg]\r\r 007 ,03,4.0, \"15.24\" ,\"45,359\"\r,,,,\r")]
    [DataRow("Car No.\tTrack\tAxles\tlength_ft\tshort_tons\n007\t3\t4\t50\t50")]
    [DataRow("car|track|axles|Length (ft)|Gross weight (lbs)\n=\"007\"|3|4|50|100,000")]
    [DataRow("Gewicht in kg;La\u0308nge [mm];Achsen;Gleis;Wagen-Nr.\n45.359;15\u00a0240;4;3;007;")]
    [DataRow("wagon,track,axles,length_m,mass_t,note\n007,3,4,15.24,45.359,\"two\nlines\"\nwagon,track,axles,length_m,mass_t,note")]
    [DataRow(Headings + "007,3,4,15.24 m,45.359t")]
    public void AWagonIsReadHoweverItWasTyped(string text)
    {
        var cut = ListText.Load(text).Cuts.Single();

        Assert.AreEqual((3, new Wagon("007", 4, 15.24, 45.359)), (cut.Track, cut.Wagons.Single()));
    }

    [TestMethod]
    [DataRow("utf-8", false)]
    [DataRow("utf-8", true)]
    [DataRow("utf-16", false)]
    [DataRow("utf-16BE", true)]
    [DataRow("utf-32", true)]
    [DataRow("windows-1252", false)]
    public void EachEncodingKeepsItsLetters(string encodingName, bool marked)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(encodingName) ?? Encoding.GetEncoding(encodingName);
        byte[] bytes = [.. marked ? encoding.Preamble : [], .. encoding.GetBytes("Wagen;Gleis;Achsen;Länge;Masse\nKühlwagen €1;1;2;12;20")];

        Assert.AreEqual("Kühlwagen €1", CutListFile.Load(bytes, "list", ListText.Eight).Cuts[0].Wagons[0].Id);
    }

    [TestMethod]
    [DataRow("", "line 1: the file is empty")]
    [DataRow("a,1,4,15,40", "no row names the columns")]
    [DataRow(Headings, "no wagons")]
    [DataRow("wagon,track,length_m,mass_t\na,1,15,40", "no column axles")]
    [DataRow("wagon,track,axles,length,mass_t\na,1,4,15,40", "\"length\" is ambiguous")]
    [DataRow("wagon,track,axles,length_m,Weight (tons)\na,1,4,15,40", "\"Weight (tons)\" is ambiguous")]
    [DataRow("wagon,track,axles,length_m,mass_t (kg)\na,1,4,15,40", "\"mass_t (kg)\" is ambiguous")]
    [DataRow("wagon,track,axles,length_m,mass_t,mass_kg\na,1,4,15,40,40000", "\"mass_t\" and \"mass_kg\" are ambiguous")]
    [DataRow("a,1,4,15,40\n" + Headings + "b,1,4,15,40", "line 1: this looks like a wagon")]
    [DataRow(Headings + "a,1,4,15,5,40", "line 2: the row has 6 cells")]
    [DataRow("wagon,track,axles,length_m,mass_t,owner\na,1,4,15,40,\nb,1,4,15,40,5,", "line 3: the row has 7 cells")]
    [DataRow(Headings + "a,1,4,15.5,\"64,000\"", "at 64000 t")]
    [DataRow(Headings + "\n\na,1,13,15,40", "line 4: axles \"13\" is out of range")]
    [DataRow(Headings + "a,1,6,97,40", "length_ft")]
    [DataRow(Headings + "a,1,8,11,40", "12 to 90 m")]
    [DataRow(Headings + "a,1,4,15,NaN", "is not a number")]
    [DataRow(Headings + "a,1,4,30 ft,40", "\"30 ft\" is not a number in the column's unit")]
    [DataRow(Headings + "a,0,4,15,40", "from 1 to 8")]
    [DataRow(Headings + ",1,4,15,40", "wagon is missing")]
    [DataRow(Headings + "\u001b[2J,1,4,15,40", "\"?[2J\"")]
    [DataRow("wagon,track,axles,length_m,mass_t,note\na,1,4,15,40,\"open\nb,1,4,15,40,\n", "line 2: a quotation mark")]
    [DataRow("wagon,track,axles,length_m,mass_t,handling\na,1,4,15,40,explosives", "\"explosives\" is unknown")]
    [DataRow("cut," + Headings + "1,a,1,4,15,40\n1,b,2,4,15,40", "line 3: cut 1 goes to track 1 on line 2, but to track 2")]
    [DataRow("cut," + Headings + "1,a,1,4,15,40\n2,b,2,4,15,40\n1,c,1,4,15,40", "line 4: cut 1 began on line 2")]
    public void WhatIsWrongOrAmbiguousIsRefusedByName(string text, string cause) => Assert.Contains(cause, ListText.Refusal(text));

    [TestMethod]
    public void EveryBadRowIsReported()
    {
        string message = ListText.Refusal(Headings + "a,9,4,15,40\nb,1,4,15,40\nc,1,4,15,");

        Assert.AreSequenceEqual(["list.csv, line 2", "list.csv, line 4"], message.Split(Environment.NewLine).Select(line => line.Split(':')[0]));
    }

    [TestMethod]
    [DataRow("31 80 7789 328-4", "has the check digit 4, but its other digits give 3")]
    [DataRow("318077893284", "check digit")]
    [DataRow("3.18078E+11", "a spreadsheet has rounded")]
    [DataRow("first", "also on line 2")]
    public void ADoubtfulNumberIsOnlyAWarning(string id, string warning)
    {
        var train = ListText.Load($"{Headings}first,1,4,15,40\n{id},2,4,15,40");

        Assert.HasCount(2, train.Cuts);
        Assert.Contains(warning, train.Warnings.Single());
    }

    [TestMethod]
    public void TheLimitsHold()
    {
        static string Wagons(int count) => Headings + string.Concat(Enumerable.Range(0, count).Select(index => $"w{index},1,4,15,40\n"));

        Assert.AreEqual(2000, ListText.Load(Wagons(2000)).Cuts.Sum(cut => cut.Wagons.Count));
        Assert.Contains("2,000 wagons", ListText.Refusal(Wagons(2001)));
        Assert.Contains("2,048 KB", ListText.Refusal(new string('x', CutListFile.MaxBytes + 1)));
        Assert.Contains("20,000 lines", ListText.Refusal(new string('\n', 30_000)));
        Assert.Contains("10,000 characters", ListText.Refusal(new string(',', 20_000)));
        Assert.Contains("limit is 256", ListText.Refusal(Headings + new string(',', 300)));
    }

    [TestMethod]
    public void TheExampleLoadsWithoutAWarning()
    {
        var train = CutListFile.Load(Path.Combine(AppContext.BaseDirectory, "examples", "morning-train.csv"), ListText.Eight);

        Assert.IsEmpty(train.Warnings);
        Assert.AreEqual((Handling.Care, Handling.NoHump), (train.Cuts[4].Handling, train.Cuts[9].Handling));
    }
}
