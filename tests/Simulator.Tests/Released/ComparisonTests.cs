namespace YardController.Simulator.Tests.Released;

/// <summary>The comparisons that hold the present code to the samples can fail, and let through what may change.</summary>
[TestClass]
public sealed class ComparisonTests
{
    private const string Released = """{"cuts": 5, "failure": null, "stops": {"alarm": 1}, "results": [{"speed": 1.2}, {"speed": null}]}""";

    [TestMethod]
    [DataRow("""{"cuts": 9, "failure": "x", "stops": {"headway": 2}, "results": [{"speed": null, "more": 1}], "more": 1}""", "")]
    [DataRow("""{"failure": null, "stops": {}, "results": []}""", ".cuts is missing")]
    [DataRow("""{"cuts": 5, "stops": {}, "results": []}""", ".failure is missing")]
    [DataRow("""{"cuts": "5", "failure": null, "stops": {}, "results": []}""", ".cuts was Number, and is String")]
    [DataRow("""{"cuts": 5, "failure": null, "stops": {"alarm": []}, "results": []}""", ".stops.* was Number, and is Array")]
    [DataRow("""{"cuts": 5, "failure": null, "stops": {}, "results": [{"speed": 1}, {}]}""", ".results[].speed is missing")]
    public void JsonKeepsItsKeysAndTypes(string present, string breaks) => Assert.AreEqual(breaks, string.Join('\n', JsonShape.Breaks(Released, present)));

    [TestMethod]
    [DataRow("# 10 exit cut=1 braked=1", "# 99 exit cut=7 more=x braked=0", true)]
    [DataRow("# 10 exit cut=1 braked=1", "# 10 exit cut=1", false)]
    [DataRow("# 10 exit cut=1 braked=1", "# 10 exit cut=1 braked=yes", false)]
    [DataRow("# 10 exit cut=1", "# 10 left cut=1", false)]
    [DataRow("# 10 exit cut=1", "exit cut=1", false)]
    [DataRow("error 5: 99 is too much", "error 5: 99 is not within 1 to 8", true)]
    [DataRow("error 5: words", "error 6: words", false)]
    [DataRow("! 0 alarm code=8 subject=0: words", "! 0 alarm code=9 subject=0: words", false)]
    [DataRow("close TRACK - Keep cuts out", "close TRACK [WHY] - Close a track", true)]
    [DataRow("zone clear - No wagon", "zone free - No wagon", false)]
    public void ALineKeepsItsWordsCodesAndKeys(string released, string present, bool keeps) => Assert.AreEqual(keeps, LineForm.Keeps(present, released));

    [TestMethod]
    [DataRow("track=1 ppm=24.1", "track=1 ppm=24.1 more=2", true)]
    [DataRow("track=1 ppm=24.1", "track=1 ppm=0", false)]
    [DataRow("set aim 950 ; 500 to 1400", "set aim 1050 ; 500 to 1400", false)]
    public void AStoredValueStaysTheSame(string released, string present, bool keeps) => Assert.AreEqual(keeps, LineForm.Keeps(present, released, withValues: true));
}
