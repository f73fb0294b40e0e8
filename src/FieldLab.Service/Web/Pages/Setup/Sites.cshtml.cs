using FieldLab.Domain;
using FieldLab.Pipeline.Configuration;
using FieldLab.Pipeline.Running;
using FieldLab.Pipeline.Stages;
using FieldLab.Service.Forms;
using FieldLab.Service.Web.Safety;
using Microsoft.AspNetCore.Mvc;

namespace FieldLab.Service.Web.Pages.Setup;

[Needs(Access.Manager)]
internal sealed class SitesPage : FormPage
{
    private bool wasDoubted;

    /// <summary>Once any site is listed, every file that names another is warned of.</summary>
    public List<string> Unlisted =>
        Current.Sites.Count == 0 ? [] : [.. Sites.Where(site => site.Listed is null).Select(site => site.Name)];

    private Catalog Catalog => field ??= new Catalog(State.LastDates.Keys, Current.Sites);

    public static string DataOf(SiteRow site)
    {
        var kinds = site.Kinds.Select(kind =>
            kind is DataKind.Readings or DataKind.Daily ? "temperatures" : Names.Of(kind).Replace('-', ' ')
        );
        string list = string.Join(", ", kinds.Distinct().DefaultIfEmpty("none yet"));
        return char.ToUpperInvariant(list[0]) + list[1..];
    }

    public static string PositionOf(SiteRow site) =>
        site.Listed?.Latitude is null ? "None" : $"{site.Listed.Latitude}, {site.Listed.Longitude}";

    public string TemperaturesOf(SiteRow site)
    {
        if (site.Listed?.Weather is { } station)
        {
            return $"From {station}";
        }

        if (site.HasTemperatures)
        {
            return "Its own";
        }

        if (site.Listed?.Download is not null)
        {
            return "Weather service";
        }

        return Catalog.WeatherFor(site.Name) is { } only ? $"From {Wording.Site(only)}" : "None";
    }

    public IActionResult OnPostUnmerge(string? old, string? kept)
    {
        Edit(yaml => SiteForms.Unmerge(yaml, old ?? "", kept ?? ""));
        return Done($"\"{old}\" is a site of its own again, apart from \"{kept}\".", Home);
    }

    /// <summary>Only the names that were shown, since a misspelt one may have arrived meanwhile.</summary>
    public IActionResult OnPostConfirm(string? names)
    {
        List<string> confirmed = [.. Unlisted.Intersect(Field.LinesOf(names ?? ""))];
        Edit(yaml => SiteForms.Confirm(yaml, confirmed));
        return Done($"{Wording.Count(confirmed.Count, "site")} added to the list: {Wording.List(confirmed)}.", Home);
    }

    protected override SettingForm? FormOf(string id, string key, SettingNode root) =>
        id switch
        {
            "add" => SiteForms.Add,
            "merge" => SiteForms.Merge(SiteNames, DoubtMerge, wasDoubted),
            _ => null,
        };

    /// <summary>One place is not counted twice on one day under two names; two places are.</summary>
    private void DoubtMerge(string old, string kept)
    {
        using var store = Pipeline.OpenStore();
        var holdings = Snapshot.Take(Current, store, new Pace()).Holdings;
        List<DateOnly> shared = [.. Catches(old).Intersect(Catches(kept)).Select(one => one.Date).Distinct().Order()];
        wasDoubted = shared.Count > 0;
        if (wasDoubted)
        {
            throw Field.Refusal(
                $"Both names have counts on {Wording.Count(shared.Count, "date")}, from {Wording.Date(shared[0])}, so "
                    + "they may be two places. Merged, such counts are added up as one trap's if they are in one "
                    + "file; otherwise the later file's replace the other's.",
                "If that is right, tick \"Merge them all the same\"."
            );
        }

        IEnumerable<(DateOnly Date, string Trap, string Species)> Catches(string site) =>
            holdings
                .Load(new Slice(DataKind.TrapCounts, site))
                .TrapCounts.Select(count => (count.Date, TrapNames.Key(count.Trap), count.Species));
    }
}
