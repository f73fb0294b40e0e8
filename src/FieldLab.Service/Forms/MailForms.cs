using FieldLab.Pipeline.Configuration;
using FieldLab.Pipeline.Editing;
using FieldLab.Pipeline.Reporting;

namespace FieldLab.Service.Forms;

/// <summary>The forms for scheduled reports and for the mail that carries them.</summary>
internal static class MailForms
{
    private const string Reports = "reports";

    public static SettingForm Mail { get; } =
        new(
            "mail",
            "Mail",
            [
                Local(
                    Field.Text("Mail server", "mail", "host"),
                    "Such as smtp.example.org. If empty, no mail is sent."
                ),
                Local(Field.Number("Port", "mail", "port"), "If empty, 587."),
                Local(Field.Text("User name", "mail", "user"), "Leave this empty if the server needs no sign-in."),
                Field.Password("mail-password", "Mail password", Secrets.MailPassword),
                Local(Field.Text("Send from", "mail", "from"), "The address that the mail comes from.") with
                {
                    IsWide = true,
                },
                Field.Listed("When a site crosses its threshold, tell", "mail", "alerts-to") with
                {
                    Hint = "Addresses, with commas between them.",
                },
                Field.Listed("When a file cannot be used, tell", "mail", "rejections-to"),
                Field.Listed("Send scheduled reports to", "mail", "reports-to") with
                {
                    Hint = "Unless a report names its own readers.",
                },
                Rare(
                    Local(Field.Text("Microsoft 365: tenant ID", "mail", "oauth", "tenant"), "From your administrator.")
                ),
                Rare(Local(Field.Text("Microsoft 365: application ID", "mail", "oauth", "client-id"), "")),
                Rare(Field.Password("client-secret", "Microsoft 365: client secret", Secrets.MailClientSecret)),
            ]
        )
        {
            Finish = FinishMail,
        };

    public static IEnumerable<(string Name, string Schedule)> Scheduled(SettingNode root) =>
        from report in root.At(Reports)?.Entries ?? []
        let schedule = report.Node.At("schedule")?.Value
        where schedule is not null
        select (report.Key, schedule);

    /// <summary>A schedule makes a further report, so that the usual one stays current.</summary>
    /// <param name="key">The name of a scheduled report, or empty to add one.</param>
    public static SettingForm Schedule(string key, SettingNode root)
    {
        bool isNew = key.Length == 0;
        string name = isNew ? UnusedName(root) : RequireScheduled(key, root);
        string[] schedule = [Reports, name, "schedule"];
        string Cron(SettingNode file) => file.At(schedule)?.Value ?? "0 6 * * MON";
        void Write(YamlDocument yaml, Entries entries) =>
            yaml.Set(schedule, ScheduleWords.Join(entries["days"], entries["time"]));

        return new SettingForm(
            "schedule",
            isNew ? "Schedule a report" : "Scheduled report",
            [
                new("days", "When", FieldKind.Choice)
                {
                    Options = ScheduleWords.Days,
                    Read = file => ScheduleWords.Split(Cron(file))?.Days.Value ?? Cron(file),
                    Write = (yaml, _, entries) => Write(yaml, entries),
                },
                new("time", "At", FieldKind.Time)
                {
                    Read = file => ScheduleWords.Split(Cron(file))?.Time ?? "",
                    Write = (yaml, _, entries) => Write(yaml, entries),
                },
                Field.Listed("Mail it to", Reports, name, "mail-to") with
                {
                    Hint = "Addresses, with commas between them. If empty, those under \"Mail\".",
                },
            ]
        )
        {
            Key = key,
            Intro = "The usual report is always current. A schedule makes a further copy at set times, to be mailed.",
            IsRemovable = !isNew,
            Outcome = entries =>
                $"Scheduled: {ScheduleWords.Describe(CronOf(entries, Cron(root)))}. "
                + $"Mail it to: {(entries["mail-to"].Length > 0 ? entries["mail-to"] : "the usual readers, if any")}.",
            Button = isNew ? "Add schedule" : "Save",
            Finish = (yaml, entries) =>
            {
                if (isNew)
                {
                    Write(yaml, entries);
                    CopyLook(yaml, root, name);
                }

                RequireServerForReaders(yaml.Root);
            },
        };
    }

    /// <summary>The last report is kept, and is written after every change again.</summary>
    public static void RemoveSchedule(YamlDocument yaml, string name)
    {
        RequireScheduled(name, yaml.Root);
        if (yaml.Root.At(Reports)!.Entries!.Count > 1 && name != ReportSettings.UsualName)
        {
            yaml.Remove([Reports, name]);
        }

        yaml.Remove([Reports, name, "schedule"]);
        yaml.Remove([Reports, name, "mail-to"]);
        if (!Scheduled(yaml.Root).Any())
        {
            yaml.Remove(["mail", "reports-to"]);
        }
    }

    private static string CronOf(Entries entries, string unchanged) =>
        entries["time"].Length == 0 ? unchanged : ScheduleWords.Join(entries["days"], entries["time"]);

    private static Field Local(Field field, string hint) => field with { Hint = hint, IsLocal = true };

    private static Field Rare(Field field) => field with { IsRare = true };

    private static string RequireScheduled(string name, SettingNode root) =>
        Scheduled(root).Any(report => report.Name == name)
            ? name
            : throw Field.Refusal(
                $"There is no scheduled report \"{name}\" any more.",
                "Look at the list as it is now."
            );

    private static string UnusedName(SettingNode root) =>
        Enumerable
            .Range(1, int.MaxValue)
            .Select(number => number == 1 ? "scheduled" : $"scheduled-{number}")
            .First(name => root.At(Reports, name) is null);

    private static void CopyLook(YamlDocument yaml, SettingNode before, string name)
    {
        if (before.At(Reports)?.Entries is not [var first, ..])
        {
            yaml.Set([Reports, ReportSettings.UsualName], Yaml.Empty);
            return;
        }

        foreach (var (key, value) in first.Node.Entries?.Where(entry => entry.Key is "formats" or "template") ?? [])
        {
            yaml.Set([Reports, name, key], value);
        }
    }

    private static void FinishMail(YamlDocument yaml, Entries entries)
    {
        bool wasCleared = entries.Has("host") && entries["host"].Length == 0 && entries.WasShown("host") is not "";
        if (wasCleared)
        {
            yaml.Remove(["mail"]);
        }

        RequireServerForReaders(yaml.Root);
        if (yaml.Root.At("mail", "reports-to") is not null && !Scheduled(yaml.Root).Any())
        {
            throw Field.Refusal("No report has a schedule, so none would be mailed.", "Add a scheduled report first.");
        }
    }

    private static void RequireServerForReaders(SettingNode root)
    {
        bool hasReaders = Scheduled(root).Any(report => root.At(Reports, report.Name, "mail-to") is not null);
        if (hasReaders && root.At("mail", "host") is null)
        {
            throw Field.Refusal(
                "A scheduled report cannot be mailed without a mail server.",
                "Name the server under \"Mail\", or leave the report's addresses empty."
            );
        }
    }
}
