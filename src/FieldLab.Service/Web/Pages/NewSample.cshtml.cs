using System.Text;
using FieldLab.Domain;
using FieldLab.Pipeline;
using FieldLab.Pipeline.Models;
using FieldLab.Service.Web.Safety;
using Microsoft.AspNetCore.Mvc;

namespace FieldLab.Service.Web.Pages;

/// <summary>
/// Takes a sample that is typed in. It becomes a sheet in the inbox, and is then read, kept and corrected like any
/// other.
/// </summary>
[Needs(Access.Cases)]
internal sealed class NewSamplePage : WebPage
{
    public static IReadOnlyList<(string Key, string Name)> Stages { get; } =
    [
        ("egg", "Eggs"),
        ("L1", "First instar"),
        ("L2", "Second instar"),
        ("L3", "Third instar"),
        ("postfeeding", "Post-feeding"),
        ("pupa", "Pupae"),
        ("empty puparium", "Empty puparia"),
    ];

    public IEnumerable<string> KnownSpecies =>
        SpeciesLibrary.BuiltInNames.Union(
            Sight
                .Files.SelectMany(entry => entry.File.Reading.Parts)
                .Where(part => part.Kind is DataKind.Rearing or DataKind.CarcassSamples)
                .SelectMany(part => part.Species)
                .Where(name => name.Length > 0)
        );

    /// <summary>What was typed, or what the address suggests.</summary>
    public string? Typed(string key) => Request.HasFormContentType ? Request.Form[key] : Request.Query[key];

    [Needs(Access.Cases)]
    public IActionResult OnPost()
    {
        string name = Text("name", "the case's name");
        string site = Text("site", "the place");
        string species = Text("species", "the species");
        DateTime time = Collected();
        var counts = Stages.Select(stage => (stage.Key, Count: CountOf(stage.Key, stage.Name))).ToList();
        if (!counts.Exists(stage => stage.Count > 0))
        {
            throw new RefusedException("", "No insect was counted.", "Give the number found of at least one stage.");
        }

        var sheet = new StringBuilder("time,case,site,species,stage,count\r\n");
        foreach (var (stage, number) in counts)
        {
            // On a sheet, a blank would mean that none was found.
            string count = number?.ToString() ?? "not searched";
            sheet.Append(
                $"{time:yyyy-MM-dd HH:mm},{Quoted(name)},{Quoted(site)},{Quoted(species)},{stage},{count}\r\n"
            );
        }

        string file = Uploads.CaseFolder + SafeFiles.Name($"Sample {name} {time:yyyy-MM-dd HHmm} {species}.csv");
        var sent = Uploads.Add(file, [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes($"{sheet}")], State);
        return Done($"Entered a sample as {sent.Name}.", Links.To(Links.Case(name, site), ("sent", sent.Key)));
    }

    private static string Quoted(string text) => $"\"{text.Replace("\"", "\"\"")}\"";

    /// <summary>A spreadsheet would take text that starts with a sign for a formula.</summary>
    private string Text(string key, string what)
    {
        const int Longest = 100;
        string text = Typed(key)?.Trim() ?? "";
        bool isPlain = text.Length is > 0 and <= Longest && char.IsLetterOrDigit(text[0]) && !text.Any(char.IsControl);
        return isPlain
            ? text
            : throw new RefusedException(
                "",
                $"Check {what}.",
                $"Start it with a letter or a digit, and keep it within {Longest} characters."
            );
    }

    private DateTime Collected()
    {
        if (!DateTime.TryParse(Typed("time"), out var time))
        {
            throw new RefusedException("", "The time of collection is missing.", "Give its date and its hour.");
        }

        return DateOnly.FromDateTime(time) <= Pipeline.Today.AddDays(1)
            ? time
            : throw new RefusedException("", $"{Wording.Time(time)} lies in the future.", "Check the date.");
    }

    private int? CountOf(string key, string name)
    {
        string text = Typed(key)?.Trim() ?? "";
        if (text.Length == 0)
        {
            return null;
        }

        return int.TryParse(text, out int count) && count >= 0
            ? count
            : throw new RefusedException(
                name,
                $"\"{text}\" is not a count.",
                "Give a whole number, or leave it blank."
            );
    }
}
