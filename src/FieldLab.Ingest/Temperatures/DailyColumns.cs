using FieldLab.Domain;
using FieldLab.Ingest.Asking;
using FieldLab.Ingest.Cells;
using FieldLab.Ingest.Grids;

namespace FieldLab.Ingest.Temperatures;

/// <summary>
/// Chooses the columns of a daily table: a minimum and a maximum for each site, or the only one of the two.
/// </summary>
internal static class DailyColumns
{
    /// <summary>Each minimum is followed by its maximum.</summary>
    public static TemperatureColumn[] Choose(Grid grid, Layout layout, FileContext file)
    {
        var extremes = layout.Temperatures.FindAll(column => column.Extreme is not null);
        string? channel = file.Options.Channel is { } name ? new Heading(name).Key : null;
        var asked = extremes.FindAll(column =>
            channel is not null && column.Meaning.Key.Contains(channel, StringComparison.Ordinal)
        );
        bool isAsked = asked.DistinctBy(column => column.Extreme).Count() == 2;
        var lowest = Best(isAsked ? asked : extremes, ColumnRole.Tmin);
        var highest = Best(isAsked ? asked : extremes, ColumnRole.Tmax);
        if (lowest.Concat(highest).ToList() is [var only] && extremes.Count == 1)
        {
            string half = only.Extreme == ColumnRole.Tmin ? "minima" : "maxima";
            bool isSettled = only.Column >= layout.Header.Count || layout.Header.IsMapped(only.Column);
            var others = isSettled ? null : UnknownTable.In(grid, file.Options);
            if (others?.OtherHalves(only.Column, only.Extreme == ColumnRole.Tmax) is [_, ..] choices)
            {
                choices.Add(
                    new(
                        "No, they come in another file",
                        AnswerWords.Role(layout.Header, only.Extreme!.Value, only.Column)
                    )
                );
                throw new DoubtException(
                    grid.Origin,
                    $"{Findings.Quote(only.Name)} has each day's {half}. Are the other extremes in this file too?",
                    choices
                );
            }

            file.Findings.Understand(
                $"It has only {half}, which pair up with the other extremes of the same site in another file."
            );
            return [only];
        }

        if (lowest.Count == 0 || highest.Count == 0 || IsAir(lowest[0]) != IsAir(highest[0]))
        {
            throw NoExtremes(grid, layout, file);
        }

        if (!isAsked && OfSeveralPlaces(lowest, highest) is { } pairs)
        {
            if (layout.Header.Has(ColumnRole.Site))
            {
                var named = pairs
                    .Where(column => column.Extreme == ColumnRole.Tmin)
                    .Select(column => new Choice(column.Site!, ["--channel", column.Site!]));
                throw new DoubtException(
                    grid.Origin,
                    "Each site has several minima and maxima. Which pair is of its air?",
                    named
                );
            }

            file.Findings.Understand("Each site has a minimum and a maximum column of its own.");
            return pairs;
        }

        string why = isAsked ? ", as asked" : "";
        why = !isAsked && extremes.Count > 2 ? ": air goes before soil, water and the logger's own temperature" : why;
        file.Findings.Understand(
            $"The minimum is {Findings.Quote(lowest[0].Name)} and the "
                + $"maximum is {Findings.Quote(highest[0].Name)}{why}."
        );
        return [lowest[0], highest[0]];
    }

    /// <summary>The rows are days, and no heading says which two columns are their extremes.</summary>
    public static RefusedException NoExtremes(Grid grid, Layout layout, FileContext file)
    {
        string names = Wording.List(layout.Temperatures.Select(column => Findings.Quote(column.Name)));
        string lack =
            $"The rows have {names}, but neither a time of day nor a daily minimum and maximum to go together.";
        bool mayBeUnnamed =
            layout.Temperatures.TrueForAll(column => column.Extreme is null) && !layout.Header.Has(ColumnRole.Tmin);
        if (mayBeUnnamed && UnknownTable.In(grid, file.Options) is { Numbers.Count: > 1 } unknown)
        {
            var choices = unknown
                .Choices()
                .Where(found => found.Kind != DataKind.Readings)
                .Select(found => found.Choice);
            return new DoubtException(grid.Origin, $"{lack} What does the table hold?", choices);
        }

        const string Remedy =
            "Get the data again with each day's minimum and maximum, or with the time of each reading.";
        return new RefusedException(grid.Origin.ToString(), lack, Remedy);
    }

    private static bool IsAir(TemperatureColumn column) =>
        TemperatureHeadings.PlacementOf(column.Meaning) <= Placement.Unstated;

    /// <summary>All those that are placed best.</summary>
    private static List<TemperatureColumn> Best(List<TemperatureColumn> columns, ColumnRole extreme)
    {
        var byPlacement = columns
            .Where(column => column.Extreme == extreme)
            .GroupBy(column => TemperatureHeadings.PlacementOf(column.Meaning));
        var best = byPlacement.OrderBy(placed => placed.Key).Take(1).SelectMany(placed => placed);
        return [.. best.OrderBy(column => TemperatureHeadings.IsQualified(column.Name))];
    }

    /// <summary>Null unless several pairs each have a name of their own.</summary>
    private static TemperatureColumn[]? OfSeveralPlaces(List<TemperatureColumn> lowest, List<TemperatureColumn> highest)
    {
        List<TemperatureColumn> pairs = [];
        foreach (var minimum in lowest.DistinctBy(column => TemperatureHeadings.SubjectOf(column.Name)))
        {
            string site = TemperatureHeadings.SubjectOf(minimum.Name);
            if (
                site.Length > 0
                && highest.Find(column => TemperatureHeadings.SubjectOf(column.Name) == site) is { } maximum
            )
            {
                pairs.Add(minimum with { Site = site });
                pairs.Add(maximum with { Site = site });
            }
        }

        bool hasPlainPair = lowest.Exists(column => TemperatureHeadings.SubjectOf(column.Name).Length == 0);
        return pairs.Count > 2 && !hasPlainPair ? [.. pairs] : null;
    }
}
