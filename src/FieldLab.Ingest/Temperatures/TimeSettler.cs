using System.Runtime.CompilerServices;
using FieldLab.Domain;
using FieldLab.Ingest.Cells;
using FieldLab.Ingest.Dates;
using FieldLab.Ingest.QualityControl;

namespace FieldLab.Ingest.Temperatures;

/// <summary>
/// Turns a column of stamps into times: settles the date order, then moves stated offsets to the site's clock.
/// </summary>
internal static class TimeSettler
{
    /// <summary>Gives the offset of the times, where they have one and are still as written.</summary>
    public static TimeSpan? Settle(RawColumns raw, Layout layout, TimeColumns time, Origin table, FileContext file)
    {
        var (runs, ownOffsets) = Runs(raw);
        string headings = string.Join(
            ' ',
            Array.ConvertAll(time.Columns, column => column < layout.Header.Count ? layout.Header[column].Text : "")
        );
        var clues = new DateClues(
            table,
            $"{headings}\n{layout.Above.Text}",
            layout.Format?.DateOrder ?? file.Options.DateOrder,
            DayByDay: true
        );
        var order = DateOrders.Settle(runs, clues with { IsRemembered = file.Options.IsRemembered }, file.Findings);
        if (SwappedDates.Settle(runs, clues, file) is not DateSwap.None and var swap)
        {
            foreach (ref var stamp in raw.Stamps)
            {
                stamp = stamp.Swapped(swap);
            }
        }

        var stated = Zones.StatedIn(headings)
            ?? StatedAbove(layout.Above)
            ?? layout.Format?.UtcOffset
            ?? ServiceRules.OffsetOf(layout, layout.Rows);
        bool areDays = layout.IsDaily && layout.RowsPerDay == 1;
        bool endsDay = areDays && layout.Format?.StampsEndOfDay == true;
        if (areDays)
        {
            ToDays(raw.Stamps, endsDay, file.Findings);
        }

        var clock = file.Options.Zone is { } zone ? new Lazy<WallClock>(() => new WallClock(zone)) : null;
        bool eachRow = ownOffsets && !layout.IsDaily;
        var uniform = eachRow ? UniformOffset(raw.Stamps) : stated;
        Resolve(raw, order, eachRow ? clock?.Value : null, table, file.Findings, endsDay);
        var times = raw.Times.AsSpan(0, raw.Count);
        if (YearMend.Of(file.Options) is { } mend)
        {
            foreach (ref var moment in times)
            {
                moment = mend.Apply(moment);
            }
        }

        if (layout.IsDaily || times.IsEmpty)
        {
            QueryDays(times, StatedAbove(layout.Above), clock, table, file);
            return null;
        }

        ClockRepairs.Apply(raw, file.Findings);
        if (!eachRow && stated is null && clock is not null && ServiceRules.KeepsStandardTime(layout, headings))
        {
            stated = clock.Value.StandardOffset(times[0]);
            uniform = stated;
        }

        if (!eachRow && stated is null)
        {
            return null;
        }

        string source = uniform is { } offset ? Zones.Describe(offset) : "their own offsets from UTC";
        if (clock is null)
        {
            file.Findings.Understand($"Times are in {source}, and are kept as written since no time zone is set.");
            return uniform;
        }

        bool wereTurned = eachRow || Convert(times, clock.Value, stated!.Value);
        file.Findings.Understand(
            wereTurned
                ? $"Times were turned from {source} into those of {file.Options.Zone}."
                : $"The file states {source}, but its clock changes with daylight saving, "
                    + $"so its times are already those of {file.Options.Zone}."
        );
        return null;
    }

    /// <summary>
    /// Days that were cut at another zone's midnight cannot be cut again, so all that can be done is to say so.
    /// </summary>
    private static void QueryDays(
        Span<DateTime> days,
        TimeSpan? offset,
        Lazy<WallClock>? clock,
        Origin table,
        FileContext file
    )
    {
        if (days.IsEmpty || offset is null || clock is null)
        {
            return;
        }

        var midnight = days[0].Date;
        var local = clock.Value.Convert(midnight, offset.Value);
        if ((local - midnight).Duration() > TimeSpan.FromHours(3))
        {
            file.Findings.Warn(
                table,
                $"Its days are those of {Zones.Describe(offset.Value)}, and so end at {local:HH:mm} local time.",
                $"Download it again with the time zone set to {file.Options.Zone}."
            );
        }
    }

    /// <summary>
    /// Also gives a row with no date of its own the date of the row above, where its time of day is later.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (List<DateRun> Runs, bool HasOffsets) Runs(RawColumns raw)
    {
        var stamps = raw.Stamps;
        var runs = new List<DateRun>();
        bool offsets = false;
        for (int start = 0, end; start < stamps.Length; start = end)
        {
            var first = stamps[start];
            for (
                end = start + 1;
                end < stamps.Length
                    && (
                        stamps[end].DateCode == first.DateCode
                        || (stamps[end].DateCode == 0 && stamps[end].Milliseconds > stamps[end - 1].Milliseconds)
                    );
                end++
            )
            {
                if (stamps[end].DateCode == 0)
                {
                    stamps[end] = first.WithClock(stamps[end]);
                }
            }

            offsets |= first.OffsetMinutes is not null;

            // Certain dates only matter as the neighbours of doubtful ones, so a file of millions need not list them
            // all.
            if (
                first.Shape is DateShape.YearLast or DateShape.Short
                    ? runs.Count < 1_000_000
                    : first.Shape == DateShape.Certain && runs.Count < 1000
            )
            {
                runs.Add(new DateRun(first, stamps[end - 1], raw.Rows[start]));
            }
        }

        return (runs, offsets);
    }

    /// <summary>
    /// Moves each stamp to midnight or noon of its written date, so that a tick less is the day before only for a
    /// morning's stamp.
    /// </summary>
    private static void ToDays(Span<Stamp> stamps, bool endOfDay, Findings findings)
    {
        foreach (ref var stamp in stamps)
        {
            bool morning = stamp.Milliseconds < Stamp.DayMilliseconds / 2;
            stamp = stamp.WithClock(Stamp.Clock(morning ? 0 : Stamp.DayMilliseconds / 2));
        }

        if (endOfDay)
        {
            findings.Understand(
                "This logger stamps a day's row when the day ends, "
                    + "so a row stamped at midnight or in the morning is the day before's."
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Resolve(
        RawColumns raw,
        DateOrder order,
        WallClock? clock,
        Origin table,
        Findings findings,
        bool endOfDay
    )
    {
        var stamps = raw.Stamps;
        var times = raw.Times;
        long midnight = 0,
            shift = endOfDay ? -1 : 0;
        uint date = uint.MaxValue;
        for (int i = 0; i < stamps.Length; i++)
        {
            var stamp = stamps[i];
            if (stamp.DateCode != date)
            {
                (date, midnight) = (stamp.DateCode, (stamp.DateIn(order)?.DayNumber ?? 0) * TimeSpan.TicksPerDay);
            }

            if (midnight == 0)
            {
                SetAside(stamp, table with { Row = raw.Rows[i] }, findings);
                times[i] = default;
                continue;
            }

            var written = new DateTime(midnight + (stamp.Milliseconds * TimeSpan.TicksPerMillisecond) + shift);
            times[i] =
                clock is not null && stamp.OffsetMinutes is { } minutes
                    ? clock.Convert(written, TimeSpan.FromMinutes(minutes))
                    : written;
        }

        raw.DropEmpty();
    }

    private static void SetAside(Stamp stamp, Origin row, Findings findings) =>
        findings.SetAside(
            row,
            stamp.Shape == DateShape.None
                ? "This row has a temperature but no date."
                : $"{Findings.Quote(stamp.DateText())} is not a date, in the order that the other dates have."
        );

    /// <summary>
    /// False where the times follow daylight saving already, as those of some phone apps do despite their heading.
    /// </summary>
    private static bool Convert(Span<DateTime> times, WallClock clock, TimeSpan offset)
    {
        if (times.Length > 0 && clock.Convert(times[0], offset) == times[0] && ClockChecks.FollowsDaylightSaving(times))
        {
            return false;
        }

        foreach (ref var time in times)
        {
            time = clock.Convert(time, offset);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static TimeSpan? UniformOffset(ReadOnlySpan<Stamp> stamps)
    {
        foreach (var stamp in stamps)
        {
            if (stamp.OffsetMinutes != stamps[0].OffsetMinutes)
            {
                return null;
            }
        }

        return stamps[0].OffsetMinutes is { } minutes ? TimeSpan.FromMinutes(minutes) : null;
    }

    /// <summary>
    /// Open-Meteo's table of location, a line such as "Time zone: UTC+01:00", or NASA POWER's "in UTC".
    /// </summary>
    private static TimeSpan? StatedAbove(Preamble above)
    {
        for (int row = 0; row + 1 < above.Rows.Count; row++)
        {
            if (
                int.TryParse(
                    above.Rows[row + 1].Cell(Array.IndexOf(above.Rows[row], "utc_offset_seconds")),
                    out int seconds
                )
                && Math.Abs((long)seconds) <= 14 * 3600
            )
            {
                return TimeSpan.FromSeconds(seconds);
            }
        }

        return
            above.Lines.Find(line =>
                line.EndsWith(" in UTC", StringComparison.Ordinal)
                || new Heading(line).Key.StartsWith("timezone", StringComparison.Ordinal)
            )
                is { } line
            ? Zones.StatedIn(line)
            : null;
    }
}
