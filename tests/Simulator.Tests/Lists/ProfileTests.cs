using System.Text;
using YardController.Simulator.Lists;
using static YardController.Simulator.Tests.Lists.ListText;

namespace YardController.Simulator.Tests.Lists;

[TestClass]
public sealed class ProfileTests
{
    private const string Plain = "wagon,track,axles,length_m,mass_t,note\nW1,1,4,14,80,";

    [TestMethod]
    public void AProfileOfFormat1OpensWhole()
    {
        byte[] list = CodePagesEncodingProvider.Instance.GetEncoding(1250)!.GetBytes("""
            Nr wagonu;Tor;Długość;Tara;Ładunek;Cena;Górka;Uwagi
            A1;1;140;22000;58000;#N/A;tak;szkło
            A2;2;197;20000;0;;tak;ZS
            A3;3;140;22000;500;;no;
            A4;4;140;22000;0;;tak;chlor
            A5;5;140;22000;0;;tak;explosives cleaned out
            A6;6;140;22000;0;;tak;
            *** do not hump ***
            """);
        Train train = CutListFile.Load(list, "list.csv", Eight, new ListSettings { Profile = ListProfile.Load(Sample("profile-format-1.toml")) });

        Assert.AreEqual("A6 6 4 14 22 NoHump, A5 5 4 14 22, A4 4 4 14 22 Protect, A3 3 4 14 22.5 NoHump, A2 2 4 19.7 20 NoHump, A1 1 4 14 80 Care", Wagons(train));
        Assert.AreSequenceEqual(["Cena"], train.IgnoredColumns);
        Assert.DoesNotContain("assumed", Warnings(train));
    }

    [TestMethod]
    [DataRow("Vagn;Spår;Axlar;Längd;Vikt\nW1;3;4;14,5;80", "Vagn|Spår|Axlar|Längd|Vikt|m|t")]
    [DataRow("Vagn   Spår   Axlar   Längd   Vikt\nW1        3       4    14,5     80", "Vagn|Spår|Axlar|Längd|Vikt|m|t")]
    [DataRow("Wagen;Gleis;Achsen;LüP;Gewicht (t)\nW1;3;4;145;80", "dm")]
    [DataRow("W1;3;4;14,5;80", "wagon|track|axles|length_m|mass_t")]
    public void TheProfileThatARefusalShowsWorksOnceItIsFilledIn(string list, string answers)
    {
        var blanks = new Queue<string>(answers.Split('|'));
        var lines = Refusal(list).Split(Environment.NewLine).SkipWhile(line => !line.Contains("format = 1")).Skip(1).Where(line => !line.TrimStart().StartsWith('#'));
        string draft = string.Join('\n', lines);

        Assert.Contains("\"?\"", Refusal(() => Load(list, draft)));
        Assert.AreEqual("W1 3 4 14.5 80", Wagons(Load(list, System.Text.RegularExpressions.Regex.Replace(draft, @"\?", _ => blanks.Dequeue()))));
    }

    [TestMethod]
    public void AProfileSettlesWhatWasAssumed()
    {
        Train load = LoadSample("mass-beside-tare.csv", new ListSettings { Profile = Profile("ignore = ['Ladegut']\n[columns]\nload = 'Gewicht (t)'\n[units]\nlength = 'm'\ntare = 't'") });
        Train track = LoadSample("track-and-to-track.csv", new ListSettings { Profile = Profile("[columns]\ntrack = 'Track'") });

        Assert.AreEqual(("W1 3 4 14.04 80, W2 5 4 19.74 44", ""), (Wagons(load), Warnings(load)));
        Assert.IsTrue(track.Cuts.All(cut => cut.Track == 2));
    }

    [TestMethod]
    [DataRow("ignore = ['note']")]
    [DataRow("[marks]\nharmless = ['hump']")]
    [DataRow("[marks]\ncare = ['not']")]
    public void AProfileDoesNotHideABanByAccident(string keys) => Assert.AreEqual(Handling.NoHump, Load(Plain + "do not hump", keys).Cuts[0].Handling);

    [TestMethod]
    [DataRow("format = 2", "newer than this program")]
    [DataRow("order = 'rows'", "format: missing")]
    [DataRow("format = 1\norder = 'backwards'", "line 2: profile, order: \"backwards\" is unknown. Allowed: rows, reverse, numbers")]
    [DataRow("format = 1\nencoding = 'klingon'", "windows-1251")]
    [DataRow("format = 1\n[columns]\nlenght = 'L'", "Did you mean \"length\"?")]
    [DataRow("format = 1\n[columns]\nmass = 'T'\ntare = 't'", "also given as mass")]
    [DataRow("format = 1\n[units]\nmass = 'tons'", "short tons")]
    [DataRow("format = 1\n[marks]\nno_hump = [15]", "15 is not text")]
    [DataRow("format = 1\n[columns]\nhandling = 'Uwagi'", "there is no column \"Uwagi\", which profile.toml names as handling")]
    [DataRow("format = 1\n[units]\nlength = 'ft'", "is in metres, but profile.toml says feet")]
    public void ABadProfileIsRefused(string text, string cause) => Assert.Contains(cause, Refusal(() =>
        CutListFile.Load(Encoding.UTF8.GetBytes(Plain), "list.csv", Eight, new ListSettings { Profile = ListProfile.Load(Encoding.UTF8.GetBytes(text), "profile.toml") })));
}
