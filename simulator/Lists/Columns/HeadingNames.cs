using System.Text.RegularExpressions;

namespace YardController.Simulator.Lists.Columns;

/// <summary>The headings of North American switch lists, German Wagenlisten and our own lists.</summary>
internal static partial class HeadingNames
{
    private const int MaxLength = 80;
    private const int MaxUnitLength = 15;

    private static readonly Dictionary<string, (Column Column, int Rank, UnitHint Hint)> Names = Table(
        (Column.Sequence, 1, UnitHint.None, "seq seqno seqnr seqnum sequence sequenceno sequencenumber humpseq humpsequence humporder pos position lfd lfdnr lfdnummer laufnr laufendenr laufendenummer reihung reihenfolge ablauffolge ablaufreihenfolge ordnungsnummer ordnungsnr"),
        (Column.Sequence, 0, UnitHint.None, "no nr line order"),
        (Column.Cut, 2, UnitHint.None, "cut cutno cutnumber ablauf ablaufnr ablaufnummer"),
        (Column.Wagon, 2, UnitHint.None, "wagon wagonno wagonnumber wagonid wagen wagennummer wagennr car carno carnumber carid"),
        (Column.Wagon, 1, UnitHint.None, "wagonnr wagonnum carnum carnbr carnr railcar railcarid railcarnumber equipment equipmentid equipmentno equipmentnumber equipid eqid initnumber initialnumber "
            + "initialandnumber carinitialandnumber carinitialnumber vehiclenumber uicnumber uicnummer uicwagennummer evn fahrzeugnummer fahrzeugnr waggon waggonnummer waggonnr wgnr"),
        (Column.Wagon, 0, UnitHint.None, "number num nbr nummer"),
        (Column.Initials, 1, UnitHint.None, "init initial initials carinit carinitial carinitials equipmentinitial eqinit reportingmark reportingmarks rptmark carmark mark marks"),
        (Column.Initials, 0, UnitHint.None, "road rr railroad prefix"),
        (Column.Track, Heading.Sure, UnitHint.None, "totrack totrk trackto destinationtrack desttrack desttrk targettrack classtrack classtrk classificationtrack bowltrack sorttrack humptrack zielgleis richtungsgleis nachgleis gleisnach"),
        (Column.Track, 2, UnitHint.None, "track trackno tracknumber gleis gleisnr gleisnummer"),
        (Column.Track, 1, UnitHint.None, "trk trackname"),
        (Column.Block, 2, UnitHint.None, "block tag richtung"),
        (Column.Block, 1, UnitHint.None, "blk blockcode blockname classcode classtag richtungscode richtzahl"),
        (Column.Block, 0, UnitHint.None, "destination dest ziel zielbahnhof bestimmungsbahnhof"),
        (Column.Axles, 2, UnitHint.None, "axles axlecount achsen achszahl achsenzahl"),
        (Column.Axles, 1, UnitHint.None, "axle axl axls ax noofaxles numberofaxles numaxles achs achsanzahl anzahlachsen anzahlderachsen achsenanzahl zahlderachsen radsaetze"),
        (Column.AxlesLoaded, 1, UnitHint.None, "beladeneachsen loadedaxles"),
        (Column.AxlesEmpty, 1, UnitHint.None, "leereachsen emptyaxles"),
        (Column.Length, 2, UnitHint.None, "length lengthoverbuffers"),
        (Column.Length, 2, UnitHint.Standard, "laenge lange"),
        (Column.Length, 2, UnitHint.Metric, "laengeueberpuffer luep"),
        (Column.Length, 1, UnitHint.None, "len lgth lngth carlength carlen wagonlength outsidelength coupledlength overalllength lengthovercouplers lob loa"),
        (Column.Length, 1, UnitHint.Metric, "lup laengeuep laengeuepuffer langeuberpuffer laengeluep wagenlaenge gesamtlaenge"),
        (Column.Inches, 1, UnitHint.None, "in inch inches"),
        (Column.Mass, Heading.Sure, UnitHint.None, "gross grossmass grossweight grosswt grosswgt grswt grs gwt totalweight totalmass weightgross massgross"),
        (Column.Mass, Heading.Sure, UnitHint.Metric, "brutto bruttogewicht bruttomasse gesamtgewicht gesamtgew gesgewicht gesamtmasse gewichtbrutto gewichtgesamt massebrutto massegesamt"),
        (Column.Mass, 2, UnitHint.None, "mass weight"),
        (Column.Mass, 2, UnitHint.Standard, "gewicht masse"),
        (Column.Mass, 1, UnitHint.None, "wt wgt carweight wagonweight"),
        (Column.Mass, 1, UnitHint.Metric, "gew wagengewicht"),
        (Column.Tare, 1, UnitHint.None, "tare tareweight tarewt taremass weighttare lightweight ltwt emptyweight"),
        (Column.Tare, 1, UnitHint.Metric, "tara taragewicht eigengewicht eigengew eigenmasse leergewicht leermasse gewichteigen gewichttara gewichtwagen"),
        (Column.Load, 1, UnitHint.None, "load loadweight loadwt loadmass weightload lading ladingweight net netweight netwt netmass weightnet cargoweight payload"),
        (Column.Load, 1, UnitHint.Metric, "ladung ladungsgewicht ladungsmasse ladegewicht gewichtderladung gewichtladung massederladung masseladung netto nettogewicht nettomasse gewichtnetto"),
        (Column.LoadedOrEmpty, 1, UnitHint.None, "le ldmt loadempty loadedempty loadedorempty"),
        (Column.Handling, 2, UnitHint.None, "handling hinweis hinweise"),
        (Column.Remarks, 1, UnitHint.None, "special spcl specialhandling spclhandling spechandling handlingcode handlingcodes handlinginstructions specialinstructions instructions restriction restrictions remark remarks "
            + "note notes comment comments bemerkung bemerkungen anmerkung anmerkungen besonderheit besonderheiten vermerk vermerke rangierhinweis rangierhinweise einschraenkung einschraenkungen"),
        (Column.Labels, 1, UnitHint.None, "gefahrzettel gefahrzettelnr gefahrzettelmuster rangierzettel zettel label labels dangerlabel dangerlabels shuntinglabel ridlabel ridlabels"));

    public static Heading? Recognise(int index, string text)
    {
        if (text.Length is 0 or > MaxLength)
        {
            return null;
        }

        Heading? whole = Named(index, text, text == "#" ? "no" : Heading.Fold(text));
        if (whole is not null || Bracketed().Match(text) is not { Success: true } bracket || Named(index, text, Heading.Fold(bracket.Groups["name"].Value)) is not { } heading)
        {
            return whole;
        }

        string remark = Heading.Fold(bracket.Groups["remark"].Value);
        if (Unit.For(heading.Column).Count == 0)
        {
            return heading.Column == Column.Track && Origin().IsMatch(remark) ? null : heading;
        }

        // "mass_t (kg)" contradicts itself, and "Gewicht (Bremse)" may be no wagon's weight at all.
        bool agrees = (heading.Unit is not null && Unit.Find(heading.Column, remark) == heading.Unit) || (Names.TryGetValue(remark, out var also) && also.Column == heading.Column);
        return agrees ? heading : heading with { Unit = null, Hint = UnitHint.Unknown, Rank = -1 };
    }

    /// <summary>For a heading that only a profile knows: the unit in its brackets, if there is one.</summary>
    public static Unit? BracketedUnit(Column column, string text) => Unit.Find(column, Heading.Fold(Bracketed().Match(text).Groups["remark"].Value));

    private static Heading? Named(int index, string text, string folded)
    {
        if (Names.TryGetValue(folded, out var name))
        {
            return new Heading(index, text, name.Column, name.Rank) { Hint = name.Hint };
        }

        if (folded is "tons" or "tonnage" or "shorttons" or "longtons" or "tonnes" or "lbs" or "pounds" or "feet" or "ft")
        {
            Column column = folded is "feet" or "ft" ? Column.Length : Column.Mass;
            int rank = folded is "tons" or "shorttons" or "longtons" or "tonnes" ? 2 : 0;
            return new Heading(index, text, column, rank) { Unit = Unit.Find(column, folded), Hint = folded is "tons" or "tonnage" ? UnitHint.PlainTons : UnitHint.None };
        }

        for (int split = folded.Length - 1; split > 0 && split >= folded.Length - MaxUnitLength; split--)
        {
            if (!Names.TryGetValue(folded[..split], out name))
            {
                continue;
            }

            if (name.Column == Column.Axles && folded[split..] is "beladen" or "bel" or "loaded" or "leer" or "empty")
            {
                return new Heading(index, text, folded[split..] is "leer" or "empty" ? Column.AxlesEmpty : Column.AxlesLoaded, 1);
            }

            if (Unit.For(name.Column).Count > 0)
            {
                Unit? unit = Unit.Find(name.Column, folded[split..]);
                if (unit is not null || (name.Column != Column.Length && Unit.IsPlainTons(folded[split..])))
                {
                    // Our own heading is gross by definition.
                    int rank = text.StartsWith("mass_", StringComparison.OrdinalIgnoreCase) && name.Column == Column.Mass ? Heading.Sure + 1 : name.Rank;
                    return new Heading(index, text, name.Column, rank) { Unit = unit, Hint = unit is null ? UnitHint.PlainTons : name.Hint };
                }
            }
        }

        return null;
    }

    private static Dictionary<string, (Column, int, UnitHint)> Table(params (Column Column, int Rank, UnitHint Hint, string Words)[] rows) =>
        rows.SelectMany(row => row.Words.Split(' ').Select(word => (word, (row.Column, row.Rank, row.Hint)))).ToDictionary();

    [GeneratedRegex(@"^(?<name>[^(\[]+)[(\[](?<remark>[^)\]]*)[)\]]\W*$")]
    private static partial Regex Bracketed();

    /// <summary>The track in which a wagon stands now.</summary>
    [GeneratedRegex("^(from|current|now|old|arrival|origin|von|ist|alt|aktuell|einfahr)")]
    private static partial Regex Origin();
}
