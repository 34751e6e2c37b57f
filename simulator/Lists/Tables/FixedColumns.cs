using System.Text.RegularExpressions;
using YardController.Simulator.Lists.Columns;

namespace YardController.Simulator.Lists.Tables;

/// <summary>Reads a printed list, whose columns are lined up with spaces. A column ends where the headings and every wagon have a gap.</summary>
internal static partial class FixedColumns
{
    private const int MostWordsInHeading = 4;
    private const int LeastColumns = 2;

    /// <returns>Null if no line could be the headings.</returns>
    public static List<Row>? Read(string text, HeaderFinder headers)
    {
        var lines = text.Replace("\f", "").Split('\n').Select((line, index) => (Number: index + 1, Text: line.TrimEnd())).Where(line => line.Text.Length > 0).ToList();
        var opening = lines.Take(HeaderFinder.MaxTitleRows + 1).Select(line => Phrases(line.Text, headers)).ToList();
        if (opening.Count == 0)
        {
            return null;
        }

        int top = opening.Index().MaxBy(line => (line.Item.Count(phrase => phrase.Known), LooksLikeWagon(lines[line.Index].Text) ? 0 : line.Item.Count(phrase => char.IsLetter(lines[line.Index].Text[phrase.Start])))).Index;
        string[] below = [.. lines.Skip(top + 1).Select(line => line.Text)];
        string[] wagons = [.. below.Where(line => LooksLikeWagon(line) && !ListBody.IsSummary(line.Trim()))];
        List<int> starts = below.Take(2).Select(line => Rule().IsMatch(line) ? Word().Matches(line) : null).FirstOrDefault(runs => runs?.Count >= opening[top].Count(phrase => phrase.Known) && runs.Count > LeastColumns) is { } rule
            ? [.. rule.Select(run => run.Index)]
            : Starts(lines[top].Text, opening[top], wagons);

        // Nothing is lined up, but every wagon has a word for each heading.
        if (starts.Count < opening[top].Count && opening[top].TrueForAll(phrase => phrase.Known) && wagons.Length > 0 && wagons.All(line => Word().Count(line) == opening[top].Count))
        {
            return [.. lines.Select((line, index) => new Row(line.Number, index == top ? [.. opening[top].Select(phrase => line.Text[phrase.Start..phrase.End])] : [.. Word().Matches(line.Text).Take(Row.MaxCells).Select(word => word.Value)]))];
        }

        if (starts.Count is < LeastColumns or > Row.MaxCells)
        {
            return null;
        }

        starts[0] = 0;
        return [.. lines.Select(line => new Row(line.Number, Slice(line.Text, starts))).Where(row => !row.IsBlank)];
    }

    private static bool LooksLikeWagon(string line) => Number().Count(line) >= 3;

    /// <summary>The line's words, with those joined that together are one heading. A mark goes first, or TRACK NO HUMP would end in a column HUMP.</summary>
    private static List<Span> Phrases(string line, HeaderFinder headers)
    {
        List<Span> words = [.. Word().Matches(line).Take(Row.MaxCells).Select(word => new Span(word.Index, word.Index + word.Length, false))];
        foreach (Predicate<string> known in new Predicate<string>[] { Marks.Wording.IsBareMark, headers.Knows })
        {
            for (int first = 0; first < words.Count; first++)
            {
                int most = 0;
                while (most < MostWordsInHeading && words.ElementAtOrDefault(first + most) is { Known: false } next && (most == 0 || next.Start == words[first + most - 1].End + 1))
                {
                    most++;
                }

                int count = Enumerable.Range(1, most).LastOrDefault(length => known(line[words[first].Start..words[first + length - 1].End]));
                if (count > 0)
                {
                    words[first] = new Span(words[first].Start, words[first + count - 1].End, true);
                    words.RemoveRange(first + 1, count - 1);
                }
            }
        }

        return words;
    }

    private static List<int> Starts(string headings, List<Span> phrases, string[] wagons)
    {
        char[] data = new string(' ', wagons.Append(headings).Max(line => line.Length)).ToCharArray();
        foreach (string wagon in wagons)
        {
            for (int place = 0; place < wagon.Length; place++)
            {
                data[place] = char.IsWhiteSpace(wagon[place]) ? data[place] : 'x';
            }
        }

        char[] used = [.. data];
        phrases.ForEach(phrase => used.AsSpan(phrase.Start..phrase.End).Fill('x'));
        List<int> starts = [];
        var runs = Word().Matches(new string(used)).Select(run => (Start: run.Index, End: run.Index + run.Length)).ToList();
        (Span Heading, bool Bare)? last = null;
        foreach (var (start, end) in runs)
        {
            // Data without a heading, such as the number after a car's initials, belongs to the column on its left.
            if (phrases.FindAll(phrase => phrase.Start >= start && phrase.End <= end) is not [var heading, ..] own)
            {
                starts.AddRange(starts.Count == 0 ? [start] : []);
                continue;
            }

            // An unknown word with nothing under it is part of its neighbour's heading, as in BRAKE WEIGHT.
            bool bare = !heading.Known && !data.AsSpan(start..end).Contains('x');
            if (!(last is var (before, bareBefore) && before.End + 1 == heading.Start && (bareBefore || (bare && !before.Known))))
            {
                starts.Add(start);
            }

            last = (own[^1], bare);
        }

        return starts;
    }

    /// <summary>A word that lies across a boundary stays whole, in the column where it begins.</summary>
    private static string[] Slice(string line, List<int> starts)
    {
        int Boundary(int column)
        {
            int place = Math.Min(column < starts.Count ? starts[column] : line.Length, line.Length);
            while (place > 0 && place < line.Length && !char.IsWhiteSpace(line[place]) && !char.IsWhiteSpace(line[place - 1]))
            {
                place++;
            }

            return place;
        }

        // A note or a total runs across the columns, and means nothing in pieces.
        int first = starts.FindLastIndex(start => start <= line.Length - line.TrimStart().Length);
        bool prose = ListBody.IsTally(Row.Clean(line)) || (!LooksLikeWagon(line) && !line.Trim().Contains("  ", StringComparison.Ordinal)
            && Enumerable.Range(0, starts.Count).Any(column => starts[column] < line.Length && Boundary(column) != starts[column]));
        return [.. Enumerable.Range(0, starts.Count).Select(column => Row.Clean(prose ? (column == first ? line : "") : line[Boundary(column)..Boundary(column + 1)]))];
    }

    [GeneratedRegex(@"\S+")]
    private static partial Regex Word();

    [GeneratedRegex(@"(?<!\S)[A-Za-z]{0,2}-?[0-9][0-9.,'""-]*(?!\S)")]
    private static partial Regex Number();

    [GeneratedRegex(@"^[-=_ ]+$")]
    private static partial Regex Rule();

    private sealed record Span(int Start, int End, bool Known);
}
