using FieldLab.Domain;
using FieldLab.Ingest.Cells;
using FieldLab.Ingest.QualityControl;

namespace FieldLab.Ingest.Temperatures;

/// <summary>Checks a file's series, and chooses the one that analyses use at each site.</summary>
internal static class Channels
{
    public static List<ReadingSeries> Finish(IReadOnlyList<ReadingSeries> series, FileContext file)
    {
        var finished = new List<ReadingSeries>();
        foreach (var site in Deployments.Assign(series, file).GroupBy(one => one.Site))
        {
            List<ReadingSeries> channels =
            [
                .. Apart([.. site])
                    .GroupBy(one => one.Channel)
                    .Select(sheets => Until(file.Options, Join([.. sheets]))),
            ];
            channels = file.Options.Channel is { } asked ? [Asked(channels, asked, file)] : channels;
            if (!file.Options.Raw)
            {
                channels.ForEach(channel => ReadingChecks.Run(channel, file));
            }

            var primary = channels is [var only] ? only : Choose(channels, file);
            Explain(primary, channels, file);
            bool standIn =
                file.Options.Channel is null
                && TemperatureHeadings.PlacementOf(new Heading(primary.Channel)) == Placement.Elsewhere;
            finished.AddRange(
                channels.ConvertAll(channel =>
                    ReferenceEquals(channel, primary)
                        ? channel with
                        {
                            IsPrimary = true,
                            IsStandIn = standIn,
                        }
                        : channel with
                        {
                            IsPrimary = false,
                        }
                )
            );
        }

        if (!file.Options.Raw)
        {
            finished.ForEach(channel => ReadingChecks.Report(channel, file));
        }

        return finished;
    }

    /// <summary>
    /// Sheets that give other values for the same hours are other loggers, and each is named after its sheet.
    /// </summary>
    private static List<ReadingSeries> Apart(List<ReadingSeries> series)
    {
        bool Rivals(ReadingSeries one, ReadingSeries other) =>
            one.Channel == other.Channel && one.Origin.Sheet != other.Origin.Sheet && MostlyDiffer(one, other);

        return series.ConvertAll(one =>
            series.Exists(other => Rivals(one, other))
                ? one with
                {
                    Channel = $"{one.Origin.Sheet}: {one.Channel}",
                }
                : one
        );
    }

    private static bool MostlyDiffer(ReadingSeries one, ReadingSeries other)
    {
        DateTime[] times = one.Times.ToArray();
        var (first, last) = (times.Min(), times.Max());
        var values = Enumerable
            .Range(0, one.Count)
            .DistinctBy(i => times[i])
            .ToDictionary(i => times[i], i => one[i].Celsius);
        var within = Enumerable
            .Range(0, other.Count)
            .Select(i => other[i])
            .Where(reading => reading.Time >= first && reading.Time <= last)
            .ToList();
        int alike = within.Count(reading =>
            values.TryGetValue(reading.Time, out double value) && Math.Abs(value - reading.Celsius) < 0.05
        );
        return within.Count >= 4 && alike * 2 < within.Count;
    }

    /// <summary>One channel that goes on over several sheets.</summary>
    private static ReadingSeries Join(List<ReadingSeries> parts) =>
        parts is [var only]
            ? only
            : parts[0] with
            {
                Times = parts.SelectMany(part => part.Times.ToArray()).ToArray(),
                Celsius = parts.SelectMany(part => part.Celsius.ToArray()).ToArray(),
                Flags = parts.SelectMany(part => part.Flags.ToArray()).ToArray(),
                Rows = parts.SelectMany(part => part.Rows.ToArray()).ToArray(),
                Origin = parts[0].Origin with { Sheet = null },
            };

    /// <summary>A series that lies wholly after the date is left as it is, for the analysis to refuse.</summary>
    private static ReadingSeries Until(ReadOptions options, ReadingSeries series)
    {
        var cut = options.Until is { } date ? AsOf.Through(date, series, options.Limits) : series;
        return cut.Count > 0 ? cut : series;
    }

    /// <summary>
    /// By its whole name, by its number among the temperature channels, or by words of its name that no other has.
    /// </summary>
    private static ReadingSeries Asked(List<ReadingSeries> channels, string name, FileContext file)
    {
        string words = $" {string.Join(' ', new Heading(name).Words)} ";
        var partly = channels.FindAll(channel =>
            $" {string.Join(' ', new Heading(channel.Channel).Words)} ".Contains(words, StringComparison.Ordinal)
        );
        return channels.Find(channel => channel.Channel == name.Trim())
            ?? channels.Find(channel => new Heading(channel.Channel).Is(name))
            ?? (
                int.TryParse(name, out int number) && number >= 1 && number <= channels.Count ? channels[number - 1]
                : partly is [var only] ? only
                : null
            )
            ?? throw new RefusedException(
                file.Name,
                partly.Count > 1
                    ? $"Several channels fit {Findings.Quote(name)}."
                    : $"There is no channel {Findings.Quote(name)}.",
                $"Give the name or the number of one of these: "
                    + $"{Wording.List(channels.Select((channel, i) => $"{i + 1} {Findings.Quote(channel.Channel)}"), 20)}."
            );
    }

    /// <summary>The best placed of those that mostly work; the first of equals.</summary>
    private static ReadingSeries Choose(List<ReadingSeries> channels, FileContext file)
    {
        var usable = channels.ConvertAll(channel => FlagReport.CountUsable(channel.Flags.Span));
        int most = usable.Max();
        var preferred = channels.MinBy(Preference)!;
        var chosen = channels.Where((_, i) => usable[i] * 10L >= most).MinBy(Preference)!;
        if (!ReferenceEquals(chosen, preferred))
        {
            file.Findings.Warn(
                preferred.Origin,
                $"{Findings.Quote(preferred.Channel)} has almost no usable readings, "
                    + $"so {Findings.Quote(chosen.Channel)} is used in its place.",
                "Check the sensor, or name the channel to use."
            );
        }

        return
            TemperatureHeadings.ExtremeOf(new Heading(chosen.Channel)) is null
            || !channels.TrueForAll(channel => TemperatureHeadings.ExtremeOf(new Heading(channel.Channel)) is not null)
            ? chosen
            : throw new RefusedException(
                chosen.Origin.ToString(),
                "The rows hold only the lowest and highest temperature of each interval, and there are several a day.",
                "Export the temperature itself or daily extremes, or name the channel to use."
            );
    }

    private static (int Place, bool IsQualified) Preference(ReadingSeries channel) =>
        (
            TemperatureHeadings.Preference(new Heading(channel.Channel)),
            TemperatureHeadings.IsQualified(channel.Channel)
        );

    private static void Explain(ReadingSeries primary, List<ReadingSeries> channels, FileContext file)
    {
        var placement = TemperatureHeadings.PlacementOf(new Heading(primary.Channel));
        string reason =
            file.Options.Channel is not null ? "it was asked for"
            : channels.Count == 1 ? "it is the only temperature"
            : placement == Placement.Air ? "it is the air temperature"
            : channels.Exists(other => !ReferenceEquals(other, primary) && Preference(other) == Preference(primary))
                ? "it is the first, and no heading says which is the air"
            : "it is the likeliest to be the air temperature";
        string sentence = $"The channel in use is {Findings.Quote(primary.Channel)}: {reason}.";
        file.Findings.Understand(sentence);
        if (
            channels.Count > 1
            && !file.Findings.Problems.Exists(problem => problem.Message.StartsWith(sentence, StringComparison.Ordinal))
        )
        {
            file.Findings.Note(
                primary.Origin,
                $"{sentence} Also read: "
                    + $"{Wording.List(channels.Where(other => !ReferenceEquals(other, primary)).Select(other => Findings.Quote(other.Channel)))}.",
                "To use another, give its name or number as the channel."
            );
        }
    }
}
