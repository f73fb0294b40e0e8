using System.Globalization;
using FieldLab.Domain;
using FieldLab.Ingest.Asking;
using FieldLab.Ingest.Cells;
using FieldLab.Ingest.Grids;
using FieldLab.Ingest.Sheets;
using FieldLab.Ingest.Words;

namespace FieldLab.Ingest.Dates;

/// <summary>Numbered weeks, in a column or as headings, and the questions that make days of them.</summary>
internal static class WeekNumbers
{
    /// <summary>Weeks that start at 1 and stop before this one may be those of a season or a trial.</summary>
    private const int LateInTheYear = 45;

    private static readonly HashSet<string> Weeks = Lexicon.Set("weeks");

    public static bool AreNamedIn(Heading heading) => heading.Has(Weeks);

    /// <summary>"Week" or "Epi week", but neither "Week 3" nor "Moths this week".</summary>
    public static bool HeadsColumn(Heading heading) =>
        AreNamedIn(heading)
        && InHeading(heading) is null
        && !heading.Has("per")
        && !InsectWords.SaysCounted(heading)
        && !InsectWords.NamesInsects(heading);

    /// <summary>The 23 of "Week 23".</summary>
    public static int? InHeading(Heading heading) =>
        heading.Words is [var word, var number] && Weeks.Contains(word) ? InCell(number) : null;

    /// <summary>The 23 of "23" or "Week 23".</summary>
    public static int? InCell(string cell) =>
        int.TryParse(cell, out int week) ? (week is >= 1 and <= 53 ? week : null) : InHeading(new Heading(cell));

    public static string DateOf(int year, int week, DayOfWeek day) =>
        $"{ISOWeek.ToDateTime(year, week, day):yyyy-MM-dd}";

    /// <summary>The day that dates each week, once a person has said.</summary>
    /// <param name="given">How the sheet gives them, as the start of a sentence.</param>
    public static DayOfWeek DayOf(List<int> weeks, Grid grid, int headerRow, string given, FileContext file)
    {
        bool mayCountFromStart = weeks.Count > 1 && weeks.Min() == 1 && weeks.Max() < LateInTheYear;
        if (mayCountFromStart && file.Options.Decision(Topics.WeekNumbers) is null)
        {
            throw new DoubtException(
                grid.At(headerRow),
                $"The weeks run from 1 to {weeks.Max()}. If they count from the start of the work, put dates in their "
                    + "place and save again. Or is week 1 the first week of January?",
                [new Choice("Yes, they are weeks of the year", AnswerWords.Choose(Topics.WeekNumbers, "calendar"))]
            );
        }

        if (!Enum.TryParse(file.Options.Decision(Topics.WeekDay), ignoreCase: true, out DayOfWeek day))
        {
            DayOfWeek[] days = [DayOfWeek.Monday, DayOfWeek.Wednesday, DayOfWeek.Friday, DayOfWeek.Sunday];
            throw new DoubtException(
                grid.At(headerRow),
                $"{given}, but no day. Which day of that week should date them?",
                days.Select(each => new Choice($"{each}", AnswerWords.Choose(Topics.WeekDay, Names.Of(each))))
            );
        }

        file.Findings.Infer("date", $"the {day} of each ISO week", "the sheet gives only weeks");
        return day;
    }
}
