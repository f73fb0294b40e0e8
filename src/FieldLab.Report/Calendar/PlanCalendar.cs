using System.Security.Cryptography;
using System.Text;
using FieldLab.Domain;
using FieldLab.Report.Documents;
using FieldLab.Report.Sections.Planning;
using FieldLab.Transform.Planning;
using Ical.Net.CalendarComponents;
using Ical.Net.DataTypes;
using Ical.Net.Serialization;

namespace FieldLab.Report.Calendar;

/// <summary>
/// A plan as an iCalendar file of all-day events. An event's UID comes from the pest, the site, the season and the
/// visit's number, and from no date, and its SEQUENCE rises with the time of making; so a calendar that imports a newer
/// file moves its events.
/// </summary>
internal static class PlanCalendar
{
    private static readonly DateTime Epoch = new(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    public static void Write(IReadOnlyList<SitePlan> plans, PlanSubject subject, Document blank, Stream output)
    {
        var calendar = new Ical.Net.Calendar { ProductId = "-//FieldLab//Sampling plan//EN", Method = "PUBLISH" };
        var made = blank.Made > Epoch ? blank.Made.ToUniversalTime() : Epoch;
        string about = subject.Pest.Length > 0 ? subject.Pest : subject.Model.Describe();
        foreach (var plan in plans)
        {
            void Add(string identity, string title, DateOnly? date, params string[] details)
            {
                if (date is not { } day)
                {
                    return;
                }

                byte[] hash = SHA256.HashData(
                    Encoding.UTF8.GetBytes($"{about}\0{plan.Site}\0{plan.Season}\0{identity}")
                );
                var sentences = details.Where(detail => detail.Length > 0).Append($"As of {Wording.Date(plan.AsOf)}.");
                var entry = new CalendarEvent
                {
                    Uid = $"{Convert.ToHexStringLower(hash[..16])}@fieldlab",
                    Sequence = (int)(made - Epoch).TotalMinutes,
                    DtStamp = new CalDateTime(made),
                    Start = new CalDateTime(day),
                    End = new CalDateTime(day.AddDays(1)),
                    Summary = Plain(plan.Site.Length > 0 ? $"{plan.Site}: {title}" : title),
                    Description = Plain(string.Join(". ", sentences)),
                    Transparency = "TRANSPARENT",
                };
                calendar.Events.Add(entry);
            }

            string Target(double heat, DateBasis basis) =>
                $"Target {heat:N0} {subject.Model.Symbol} ({Names.Of(basis)})";
            foreach (var visit in plan.Visits)
            {
                Add(
                    $"visit {visit.Number}",
                    subject.Label(visit),
                    visit.Date,
                    Target(visit.Target, visit.Due.Basis),
                    Labelled("80% window", PlanSubject.Window(visit.Earliest, visit.Latest)),
                    Labelled("Note", subject.Note(visit))
                );
            }

            var numbered = plan.Events.GroupBy(one => one.Name).SelectMany(namesakes => namesakes.Index());
            foreach (var (index, one) in numbered)
            {
                Add(
                    $"event {one.Name} {index}",
                    $"{subject.Pest}, {one.Name}",
                    one.Due.Date,
                    Target(one.Target, one.Due.Basis),
                    Labelled("80% window", PlanSubject.Window(one.Due.Earliest, one.Due.Latest)),
                    Labelled("Note", PlanSubject.Doubt(one.Due))
                );
            }
        }

        output.Write(Encoding.UTF8.GetBytes(new CalendarSerializer().SerializeToString(calendar)!));
    }

    private static string Labelled(string label, string text) => text.Length > 0 ? $"{label}: {text}" : "";

    private static string Plain(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));
}
