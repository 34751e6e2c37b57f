using System.Text.RegularExpressions;
using Fastenshtein;
using YardController.Simulator.Input;

namespace YardController.Simulator.Lists.Marks;

/// <summary>
/// Knows how yards word their marks. It errs towards <see cref="Mark.Unclear"/>, which costs a refusal, and away from
/// <see cref="Mark.None"/>, which lets a wagon roll. The patterns match <see cref="Fold"/>ed text.
/// </summary>
internal sealed partial class Wording(ListProfile? profile)
{
    private const string Not = "(do ?not|don ?t|must not|may not|shall not|can ?not|never|not|no|non)";
    private const string Banned = "(prohibited|forbidden|banned|ban|barred|not (allowed|permitted))";
    private const string Verboten = "(verboten|untersagt|unzulaessig|nicht (erlaubt|zulaessig|gestattet|zugelassen))";

    private const string NoHumpWords =
        $"{Not} (to be |be |for |to )?((kick(ed|ing)?|fly shunt(ed)?|loose( shunt(ed|ing)?)?) (or |nor |and )?)?(hump(ed|ing|able)?|hmp)|(do ?not|dont|no)hump(ing)?"
        + $"|hump(ing|ed)?( shunting)? (is )?{Banned}|^hump(ing|able)? (no|n)$|{Not} (to be |be )?gravity shunt(ed|ing)?|gravity shunting {Banned}"
        + $"|shove to rest|{Not} (to be |be )?cut off in motion"
        + $"|(ablauf|ablaufberg|berg|abroll) ?(und abstoss ?)?verbot|(ablauf(en)?|abrollen)( lassen)?( (und|oder) abstossen)? (ist )?{Verboten}|^ablauf(en)? nein$"
        + "|(nicht|weder) (abstossen (oder |und |noch )?)?(ablaufen|abrollen)|kein(en)? ablauf(en)?|nicht ablauffaehig|nicht (ueber|vom) (den )?(ablauf)?berg|ablaufberg verboten"
        + "|(tri par gravite|passage a la (bosse|butte)) interdit|niet heuvelen|heuvelverbod|zakaz staczania|с горки не спускать|не спускать с горки";

    private const string ForbiddingWords =
        $@"\b({Not}(?! [0-9])|prohibit\w*|forbid\w*|ban(ned)?|restrict\w*|avoid|without|only|nicht|nie(mals)?|kein\w*|nur|untersagt|unzulaessig|gesperrt|interdit\w*|pas|niet|vietat\w*|prohibid\w*|zakaz|не|запре\w*)\b|verbot\w*|sperre\b";

    private const string MovementWords =
        @"\b(shunt\w*|switch(ed|ing)?|roll(ing)?|be rolled|kick\w*|drop\w*|bump\w*|cut off|(un)?coupl(e|ed|ing)|moved?|retarders?|impacts?|shoved?|(with|by) (an? )?engine|loco(motive)?|debranch\w*|спуск\w*|толка\w*)\b"
        + @"|rangier|stoss|\bberg\b|gleisbrems|(?<=nicht |frei )rollen\b|\brollen lassen|\broll(?=verbot)|\blok\b|triebfahrzeug|beweg";

    private readonly Dictionary<string, Mark> read = [];

    /// <summary>Plain letters, and one space for anything that is no letter, digit or question mark.</summary>
    public static string Fold(string text) => Gap().Replace(Letters.Plain(text).Replace("?", " ? "), " ").Trim();

    /// <summary>Whether the text forbids humping, and says nothing else.</summary>
    public static bool IsBareMark(string text) => Fold(text) is var folded && NoHump().Match(folded) is { Success: true } match && match.Length == folded.Length;

    /// <summary>Whether the text has the words that forbid humping, whatever stands round them.</summary>
    public static bool HoldsBan(string text) => Fold(text) is var folded && (NoHump().IsMatch(folded) || folded.EndsWith(" dnh", StringComparison.Ordinal));

    public static bool NamesDanger(string text) => Danger().IsMatch(Fold(text));

    /// <returns>Null if the text is neither. An empty cell is neither.</returns>
    public static bool? YesOrNo(string text) => text is "✓" or "✔" or "☑" or "☒" or "*" ? true : text is "-" or "–" or "—" or "☐" ? false : Fold(text) switch
    {
        "yes" or "y" or "x" or "1" or "true" or "ja" or "j" or "wahr" or "oui" or "да" => true,
        "no" or "n" or "0" or "false" or "none" or "nein" or "falsch" or "kein" or "keine" or "keines" or "non" or "нет" => false,
        _ => null,
    };

    public Mark Read(string text)
    {
        if (!read.TryGetValue(text, out Mark mark))
        {
            read[text] = mark = Judge(text);
        }

        return mark;
    }

    /// <summary>What a column of this heading says with a yes. <see cref="Mark.Permit"/> means that a no forbids humping.</summary>
    public Mark OfHeading(string title)
    {
        string folded = Fold(title.Replace('?', ' '));
        string bare = YesNoHint().Replace(folded, "").Trim();

        // "Switch No" is a number.
        bare = bare.EndsWith(" no", StringComparison.Ordinal) && !Hump().IsMatch(bare) ? bare[..^3] : bare;
        return bare is "hump" or "humping" or "ablauf" or "ablaufen" ? Mark.Permit
            : RestrictionHeading().IsMatch(bare) ? Mark.NoHump
            : bare is "nh" ? Mark.Unclear
            : MovementHeading().IsMatch(bare) ? Mark.Mention
            : Read(bare) is var mark && mark == Mark.Permit && !Hump().IsMatch(bare) ? Mark.None : mark;
    }

    private static bool IsMisspelt(string folded)
    {
        string[] words = folded.Split(' ');
        return words.Any(word => word.Length is >= 10 and <= 14 && Levenshtein.Distance(word, "ablaufverbot") <= 2)
            || words.Zip(words.Skip(1)).Any(pair => pair.First is "not" or "no" or "dont" && pair.Second is ['h', _, _, ..] and { Length: <= 5 } word
                && (Levenshtein.Distance(word, "hump") == 1 || word.Order().SequenceEqual("hmpu")));
    }

    private static Mark Strictest(Mark one, Mark other) => one > other ? one : other;

    private Mark Judge(string text)
    {
        string folded = Fold(text);
        Mark mark = Mark.None;
        foreach (var (phrase, words, meaning) in profile?.Marks ?? [])
        {
            // A sign such as "!" has no letters, and must be the whole cell.
            if (words.Length == 0 ? text == phrase : $" {folded} ".Contains($" {words} ", StringComparison.Ordinal))
            {
                // Only the phrase is vouched for. It cannot take a word out of a ban that is longer.
                string rest = words.Length == 0 ? "" : $" {folded} ".Replace($" {words} ", " ").Trim();
                folded = meaning < Mark.NoHump && NoHump().IsMatch(folded) && !NoHump().IsMatch(words) ? folded : rest;
                mark = Strictest(mark, meaning);
            }
        }

        if (text.Split(',', ';', '/', '+').Any(part => NoHump().Replace(Fold(part), "").Trim() is "protect"))
        {
            return Mark.Protect;
        }

        return Strictest(mark, folded.Length == 0 ? Mark.None : JudgeWords(folded, text));
    }

    private static Mark JudgeWords(string folded, string text)
    {
        if (NoHump().IsMatch(folded) || folded.Split(' ').Contains("dnh") || folded.Replace(" ", "") is "donothump" or "nohump" or "ablaufverbot")
        {
            // Each ban becomes one sign, so that the words round it can be seen.
            return Hedged().IsMatch(NoHump().Replace(folded, "#")) ? Mark.Unclear : Mark.NoHump;
        }

        bool care = Care().IsMatch(folded) || text.Split(',', ';', '/', '+').Any(part => Fold(part) is "care");
        string rest = Harmless().Replace(Care().Replace(Permit().Replace(folded, " "), " "), " ");
        bool aboutHump = Hump().IsMatch(folded) && (Permit().IsMatch(folded) || Care().IsMatch(folded));
        if (Doubt().IsMatch(rest) || IsMisspelt(folded) || ForbidsMovement().IsMatch(rest) || ((aboutHump || Hump().IsMatch(rest)) && Forbidding().IsMatch(rest)) || (aboutHump && Condition().IsMatch(rest)))
        {
            return Mark.Unclear;
        }

        return Hump().IsMatch(rest) ? Mark.Mention : care ? Mark.Care : Permit().IsMatch(folded) ? Mark.Permit : Mark.None;
    }

    [GeneratedRegex(@"[^\p{L}\p{Nd}?]+")]
    private static partial Regex Gap();

    [GeneratedRegex($@"\b({NoHumpWords})\b")]
    private static partial Regex NoHump();

    /// <summary>A ban that is denied, lifted, conditional, or meant for other wagons.</summary>
    [GeneratedRegex(@"\b(kein|keine|ohne|not|no|nicht) (longer |a )?(#|dnh)|(#|dnh) (no|n|nein|false|0|restrictions?)$|\?"
        + @"|\b(lifted|removed|cancell?ed|waived|expired|aufgehoben|entfaellt|gestrichen|if|unless|when|except|maybe|wenn|falls|ausser|evtl|ggf|next|following|previous|preceding|above|below|naechste[nr]?|folgende[nr]?|vorige[nr]?)\b")]
    private static partial Regex Hedged();

    [GeneratedRegex(@"^(normal|none|keine|keiner|n a)$|\b((ok|okay|free|safe) to hump|(may|can) (be )?hump(ed)?|hump(ing)? (is )?(ok|okay|yes|allowed|permitted)|humpable|ablauf(en)? (ist )?(ok|ja|erlaubt|zulaessig|gestattet)|ablauffaehig|darf ablaufen)\b")]
    private static partial Regex Permit();

    [GeneratedRegex(@"\b(hump(ed)? )?(with (great |extra |special )?(care|caution)|careful(ly)?|gently)( hump(ing)?)?\b|\b(withcare|fragile|(extra|special|take) care|care (needed|required|wagon))\b"
        + @"|\b(vorsicht(ig|swagen)?|behutsam)( ablaufen| abrollen)?\b|\b(rangierzettel|zettel|shunting label) (nr |no )?13\b|\bосторожно\b")]
    private static partial Regex Care();

    /// <summary>The hump as a place or a time.</summary>
    [GeneratedRegex(@"\bre ?hump\b|\bhump (yard|list|lead|track|date|time|job|crew|engine|tower|id|cut)\b|\bablauf ?(datum|zeit|gleis|liste|plan|frist)\b")]
    private static partial Regex Harmless();

    [GeneratedRegex(@"hump(s|ed|ing|able)?\b(?<!(t|c)hump(s|ed|ing)?)|\bhmp\b|ablauf|abroll|\bgravit(y|e)\b(?<!(centre|center) of gravity|specific gravity|gravity(?= (outlet|gate|discharge)))|\bbosse\b|heuvel|stacz|rozrzad|lancio|горк|роспуск")]
    private static partial Regex Hump();

    [GeneratedRegex(ForbiddingWords)]
    private static partial Regex Forbidding();

    /// <summary>A word of each kind, with up to three between them.</summary>
    [GeneratedRegex($@"({ForbiddingWords})( +\w+){{0,3}} +\w{{0,12}}({MovementWords})|({MovementWords})\w{{0,12}}?( +\w+){{0,3}}? *({ForbiddingWords})")]
    private static partial Regex ForbidsMovement();

    [GeneratedRegex(@"^((may|can|ok to|darf) )?(kick|roll|abstossen|rollen)( (ok|allowed|erlaubt))?$")]
    private static partial Regex MovementHeading();

    [GeneratedRegex(@"\?|\b(if|unless|when|after|until|ask|check|wenn|falls|nach|bis)\b")]
    private static partial Regex Condition();

    /// <summary>Bare bans, other ways to sort a wagon, and goods that many railways keep off the hump.</summary>
    [GeneratedRegex(@"^ *(forbidden|prohibited|restricted|verbot(en)?|gesperrt|do not|don t)( \?)? *$|\b(flat switch\w*|(engine|loco(motive)?|power) attached|mit (der )?(lok|triebfahrzeug)|(rangierzettel|zettel|shunting label) (nr |no )?15"
        + @"|(?<!non |not |no )explosives?|explosiv\w*stoffe?|sprengstoffe?|poison gas|inhalation hazard|pih|tih|occupied)\b")]
    private static partial Regex Doubt();

    [GeneratedRegex(@"\b(?<!\b(non|not|no|kein) )(dangerous|haz(mat|ardous|ard)?|gefahrgut|gefahrzettel|gefahrnummer|rid|un ?([0-9]{4}|nr|no|number|nummer))\b|^un$")]
    private static partial Regex Danger();

    [GeneratedRegex(@"\b(y n|yes no|j n|ja nein|flag|ind|indicator)$")]
    private static partial Regex YesNoHint();

    [GeneratedRegex(@"^(hump(ing)? restrict(ed|ion|ions)|ablaufsperre)$")]
    private static partial Regex RestrictionHeading();
}
