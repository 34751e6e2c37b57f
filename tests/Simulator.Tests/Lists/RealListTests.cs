using System.Text;
using YardController.Simulator.Lists;
using static YardController.Simulator.Tests.Lists.ListText;

namespace YardController.Simulator.Tests.Lists;

[TestClass]
public sealed class RealListTests
{
    private const string Headings = "wagon,track,axles,length_m,mass_t\n";
    private const string TwoWagons = Headings + "W1,1,4,14,80\nW2,2,4,14,80\n";

    [TestMethod]
    [DataRow("us-switch-list.csv", "ABCX 100201 3 4 18.29 118.8, ABC 455001 5 4 17.07 30.8, DEFX 700310 5 4 18.29 129.7 NoHump", "\"LEN\" is in feet, \"TONS\" is in short tons, each car has four axles")]
    [DataRow("us-printed.txt", "ABCX 100201 3 4 18.29 118.8, ABC 455001 5 4 17.07 30.8, DEFX 700310 5 4 18.29 129.7 NoHump, DEFX 12 5 4 18.29 129.7 NoHump", "taken for a note")]
    [DataRow("us-initials.csv", "ABC 4501 3 4 17.07 99.8, DEFX 4501 5 4 15.24 30.8", null)]
    [DataRow("wagenliste-form.csv", "W1 3 4 14 80, W2 5 4 19.7 20 NoHump, W3 5 2 10 22.5 NoHump", "Bremsgewicht")]
    [DataRow("track-and-to-track.csv", "ABC 101 3 4 17.07 99.8, DEF 202 5 4 15.24 30.8, DEF 203 7 4 15.24 108.9", "\"To Track\" was used as the track to sort into, and not \"Track\"")]
    [DataRow("mass-tare-and-load.csv", "W1 3 4 14.04 80, W2 5 4 19.74 20", "\"Eigengewicht (t)\" plus \"Gewicht der Ladung (t)\"")]
    [DataRow("mass-beside-tare.csv", "W1 3 4 14.04 58, W2 5 4 19.74 24", "may be the load alone. If it is, head it \"Load (tonnes)\", or write load = \"Gewicht (t)\"")]
    [DataRow("length-feet-and-inches.csv", "ABC 1 3 4 16.18 129.7, ABC 2 5 4 28.6 46.3, ABC 3 6 4 18.29 119.3", null)]
    [DataRow("length-dm.csv", "W1 3 4 14 80, W2 5 4 19.7 20", null)]
    [DataRow("layout-units-and-total.csv", "W1 3 4 14 80, W2 5 4 19.7 20", null)]
    [DataRow("layout-two-heading-rows.csv", "W1 3 4 14 80, W2 5 4 19.7 20", null)]
    [DataRow("layout-fixed-width.txt", "ABC 455001 5 4 17.07 30.8, ABCX 100201 3 4 15.24 118.8", null)]
    [DataRow("text-cp1251.csv", "ÏÂ 50000001 3 4 13.92 90, ÖÑ 50000002 5 4 12.02 24", "--encoding")]
    public void ASampleLoadsAsItIsAndNamesWhatWasAssumed(string file, string wagons, string? warning) => Check(LoadSample(file), wagons, warning);

    [TestMethod]
    [DataRow("Initial,No.,Track,Length Ft,Length In,Tare (lbs),Net (lbs)\nABC,12,3,53,1,\"62,000\",\"200,000\"", "ABC 12 3 4 16.18 118.8", "four axles")]
    [DataRow("Car,Number,Trk,Len,Wt\nABC,1,3,60,\"220,000\"", "ABC 1 3 4 18.29 99.8", "\"Wt\" is in pounds")]
    [DataRow("wagon,track,axles,length,mass_t\na,3,4,53'-1 1/2\",80\nb,3,4,60 ft 3 in,80", "a 3 4 16.19 80, b 3 4 18.36 80", null)]
    [DataRow("Wagen;Von Gleis;Nach Gleis;Achsen;LüP (m);Ladung;Brutto (t)\na;1;2;4;14;Kohle;80", "a 2 4 14 80", "and not \"Von Gleis\"")]
    [DataRow("Wagen;Gleis;Achsen;Länge;Gesamtgewicht\na;2;4;14,0;80.000", "a 2 4 14 80", "\"Gesamtgewicht\" is in kg")]
    [DataRow("Wagen;Gleis;Achsen;Länge;Tara (t);Netto (t);Brutto (t)\na;2;4;14;22;58;70", "a 2 4 14 70", "the tare and the load make 80 t")]
    [DataRow("Wagen;Gleis;Achsen;Länge;Tara (t);Netto (t)\na;2;4;14;22;", "a 2 4 14 22", "taken to be empty")]
    [DataRow("Zug;7;Wagen;1;Gleis;3;Länge;14;Gewicht;80\nWagen;Gleis;Achsen;Länge;Gewicht\na;2;4;14;80", "a 2 4 14 80", null)]
    [DataRow("wagon track axles length_m mass_t\nW1 3 4 14 80\nW22 5 4 19.7 20", "W1 3 4 14 80, W22 5 4 19.7 20", null)]
    [DataRow("CAR     AXLES LEN TONS TRACK NO HUMP\nABC 451     4  56   34     5       N\nABCX 10     4  50  131     3       Y", "ABC 451 5 4 17.07 30.8, ABCX 10 3 4 15.24 118.8 NoHump", "short tons")]
    [DataRow("Car    To Track  Axles  Length (ft)  Short Tons\n-----  --------  -----  -----------  ----------\nAB 1          5      4           56          34", "AB 1 5 4 17.07 30.8", null)]
    [DataRow(Headings + "text,-,-,m,t\nW1,1E+00,4,14,80\n```", "W1 1 4 14 80", null)]
    [DataRow("Gewicht;Länge;Achsen;Gleis;Wagen\n80;14;4;3;W1\n80;14;4;;Summe", "W1 3 4 14 80", null)]
    [DataRow("Init,Number,Track,Axles,length_ft,mass_t\nABC,\"100,201\",3,4,50,80", "ABC 100201 3 4 15.24 80", null)]
    [DataRow("Wagennummer;;;;;Anzahl der Achsen;;Länge;Masse;Gleis\n;;;;;beladen;leer;dm;t;\n37;80;0215;736;0;;4;197;20;7", "37 80 0215 736 0 7 4 19.7 20", null)]
    [DataRow("wagon,track,axles,length_m,mass_t,Switch No,Block\na,1,4,14,80,12,REHUMP", "a 1 4 14 80", "ignored")]
    [DataRow(TwoWagons + ",,8,28,160", "W1 1 4 14 80, W2 2 4 14 80", null)]
    [DataRow(TwoWagons + "Total,2,8,28,160", "W1 1 4 14 80, W2 2 4 14 80", null)]
    [DataRow(TwoWagons + "Total,,12,42,240", "W1 1 4 14 80, W2 2 4 14 80", "line 4: the total")]
    [DataRow(TwoWagons + "3 cars", "W1 1 4 14 80, W2 2 4 14 80", "the total \"3 cars\" does not fit")]
    [DataRow(Headings + "W1,1,4,14,80\nSUM 22,2,4,14,80", "W1 1 4 14 80, SUM 22 2 4 14 80", null)]
    public void OtherShapesLoadAsTheyAre(string text, string wagons, string? warning) => Check(Load(text), wagons, warning);

    [TestMethod]
    [DataRow("W3")]
    [DataRow("ABCX 100201,,,,")]
    [DataRow("31 80 5375 001-0")]
    [DataRow("tank wagon;1;4;14;80")]
    [DataRow("tank wagon,3,,,")]
    [DataRow("TOTAL 4411,,4,14,60")]
    [DataRow(",,4,14,60")]
    [DataRow("4711,Total,4,14,60")]
    public void ARowThatMightBeAWagonIsNeverDropped(string row) => Assert.StartsWith("list.csv, line 4: ", Refusal(TwoWagons + row));

    [TestMethod]
    [DataRow("<?xml version=\"1.0\"?>\n<train/>", "this is XML")]
    [DataRow("<train>\n  <wagon id=\"1\"/>\n</train>", "this is XML")]
    [DataRow("<html><table>", "this is an HTML page")]
    [DataRow("[{\"wagon\": \"a\"}]", "this is JSON")]
    [DataRow("%PDF-1.7\0", "this is a PDF")]
    [DataRow("Wagen;Gleis;Achsen;LüP;Gewicht der Ladung\na;1;4;14;58", "only a part of the gross weight")]
    [DataRow("Wagen;Gleis;Achsen;LüP;Tara;Gewicht\na;1;4;14;22;12", "less than the tare")]
    [DataRow("Car,Track,Len,Tare,Net,L/E\nABC 1,3,60,30,,L", "is missing")]
    [DataRow("Car,Track,Length,Tons\nABC 1,3,20,80\nABC 2,3,21,80", "\"Length\" is ambiguous")]
    [DataRow("Car,Track,Length,Tons\nABCX 1,3,145,110", "Add a column axles")]
    [DataRow(Headings + ",,,ft,t\na,1,4,50,80", "\"length_m (ft)\" is ambiguous")]
    [DataRow("Wagen;Gleis;Achsen;LüP;Wagengewicht;Ladungsgewicht\na;1;4;14;22;58", "less than the load of 58 t. If the column is the tare alone, head it \"Tare (tonnes)\"")]
    [DataRow("wagon,Track (from),axles,length_m,mass_t\na,1,4,14,80", "no column track")]
    [DataRow("car,track,axles,length_ft,mass_t\na,1,4,53-14,80", "is not a number")]
    public void WhatCannotBeReadSafelyIsRefused(string text, string cause) => Assert.Contains(cause, Refusal(text));

    [TestMethod]
    public void ARemedyNamesOnlyUnitsThatFitTheWholeColumn()
    {
        string decimetres = Refusal(() => LoadSample("length-dm-unsaid.csv"));
        Assert.Contains("in decimetres, head it length_dm", decimetres);
        Assert.DoesNotContain("length_ft", decimetres);
        Assert.DoesNotContain("length_ft", Refusal(Headings + "a,1,4,140,80\nb,2,4,197,80"));
        Assert.DoesNotContain("length_ft", Warnings(Load(TwoWagons + "W3,3,4,44,80")));
        Assert.DoesNotContain("head it", Refusal(TwoWagons + "W3,3,4,95,170"));
        Assert.Contains("in kg, head it mass_kg; if in pounds, head it mass_lb", Refusal(Headings + "a,1,4,14,80000"));
    }

    [TestMethod]
    [DataRow("order-descending.csv", "--order reverse", RowOrder.Reverse, "7 5 3")]
    [DataRow("order-sorted-by-track.csv", "--order numbers", RowOrder.Numbers, "3 7 1 5")]
    public void RowsOutOfOrderGetAWarningWithTheOption(string file, string option, RowOrder order, string tracks)
    {
        Train arranged = LoadSample(file, new ListSettings { Order = order });

        Assert.Contains(option, LoadSample(file).Warnings.Single());
        Assert.AreEqual(tracks, string.Join(' ', arranged.Cuts.Select(cut => cut.Track)));
        Assert.IsEmpty(arranged.Warnings);
        Assert.IsEmpty(LoadSample(file, new ListSettings { Order = RowOrder.Rows }).Warnings);
    }

    [TestMethod]
    public void DoubtsAboutTheSequenceAreNamed()
    {
        static string Numbered(params int[] numbers) => "seq," + Headings + string.Concat(numbers.Select((number, index) => $"{number},w{index},{index + 1},4,14,80\n"));

        Assert.Contains("no wagon has the number 3", Load(Numbered(1, 2, 4)).Warnings.Single());
        Assert.IsEmpty(Load(Numbered(10, 20, 30)).Warnings);
        Assert.Contains("stands twice", Refusal(() => Load(Numbered(1, 2, 2), "order = 'numbers'")));
        Assert.Contains("no column numbers", Refusal(() => Load(TwoWagons, "order = 'numbers'")));
        Assert.Contains("sorted by track", Warnings(Load(Headings + string.Concat(Enumerable.Range(0, 12).Select(index => $"w{index},{(index / 2) + 1},4,14,80\n")))));
    }

    [TestMethod]
    public void AnEncodingCanBeNamedAndAWrongOneHidesNoMark()
    {
        byte[] marked = CodePagesEncodingProvider.Instance.GetEncoding(1251)!.GetBytes("wagon,track,axles,length_m,mass_t,x\na,1,4,14,80,С горки не спускать");
        var cyrillic = new ListSettings { Encoding = "cp1251" };

        Check(LoadSample("text-cp1251.csv", cyrillic), "ПВ 50000001 3 4 13.92 90, ЦС 50000002 5 4 12.02 24", null);
        Assert.Contains("--encoding", Refusal(() => CutListFile.Load(marked, "list.csv", Eight)));
        Assert.AreEqual(Handling.NoHump, CutListFile.Load(marked, "list.csv", Eight, cyrillic).Cuts[0].Handling);
        Assert.Contains("not in utf-8", Refusal(() => LoadSample("text-cp1251.csv", new ListSettings { Encoding = "UTF8" })));
        Assert.Contains("--encoding", Refusal(() => CutListFile.Load(CodePagesEncodingProvider.Instance.GetEncoding(850)!.GetBytes("Wagen;Gleis;Achsen;LüP;Masse\na;1;4;14;80"), "list.csv", Eight)));
    }

    [TestMethod]
    public void NotesHaveALimitToo() => Assert.Contains("4,000 titles, notes and totals", Refusal(TwoWagons + string.Concat(Enumerable.Repeat("Total\n", 4001))));

    [TestMethod]
    public void TheExamplesLoad()
    {
        static string Example(string file) => Path.Combine(AppContext.BaseDirectory, "examples", file);
        Train american = CutListFile.Load(Example("switch-list.txt"), Eight, new ListSettings { Blocks = BlockTable.Load(Example("blocks.csv")) });
        Train german = CutListFile.Load(Example("wagenliste.csv"), Eight);

        Assert.AreEqual("3 Care, 5 Normal, 1 NoHump, 3 Normal, 8 Normal", string.Join(", ", american.Cuts.DistinctBy(cut => cut.ListedNumber).Select(cut => $"{cut.Track} {cut.Handling}")));
        Assert.AreSequenceEqual([72.5, 20, 38, 84], german.Cuts.Select(cut => cut.MassT));
        Assert.DoesNotContain("total", Warnings(american) + Warnings(german));
    }

    /// <param name="warning">Null for none at all.</param>
    private static void Check(Train train, string wagons, string? warning)
    {
        string warnings = string.Join('\n', train.Warnings.Where(text => !text.StartsWith("Listed cut", StringComparison.Ordinal)));
        Assert.AreEqual(wagons, Wagons(train));
        Assert.IsTrue(warning is null ? warnings == "" : warnings.Contains(warning, StringComparison.Ordinal), warnings);
    }
}
