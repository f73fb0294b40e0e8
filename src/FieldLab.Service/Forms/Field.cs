using FieldLab.Domain;
using FieldLab.Pipeline.Configuration;
using FieldLab.Pipeline.Editing;

namespace FieldLab.Service.Forms;

internal enum FieldKind
{
    Text,
    Number,
    Date,
    Time,

    /// <summary>A date with its time of day.</summary>
    Moment,
    Choice,
    Tick,
    Lines,
    Password,
}

internal sealed record Option(string Value, string Label);

/// <summary>One input of a form: how it looks, and how it is read from and written to the pipeline file.</summary>
internal sealed record Field(string Name, string Label, FieldKind Kind)
{
    /// <summary>What a ticked box sends.</summary>
    public const string Ticked = "true";

    public string Hint { get; init; } = "";

    /// <summary>What a choice offers, or what a text suggests.</summary>
    public IReadOnlyList<Option> Options { get; init; } = [];

    public bool IsRequired { get; init; }

    /// <summary>Whether it can be changed only from the machine itself.</summary>
    public bool IsLocal { get; init; }

    /// <summary>Whether few need it, so that it is folded away.</summary>
    public bool IsRare { get; init; }

    /// <summary>Whether it takes a whole row of the form.</summary>
    public bool IsWide { get; init; }

    /// <summary>The name of the secret that it sets, where it is kept out of the pipeline file.</summary>
    public string? Secret { get; init; }

    public Func<SettingNode, string> Read { get; init; } = _ => "";

    /// <summary>Given the file, this field's new value, and all of the form's values.</summary>
    public Action<YamlDocument, string, Entries> Write { get; init; } = (_, _, _) => { };

    public static Field Text(string label, params string[] path) => Plain(FieldKind.Text, label, path);

    public static Field Number(string label, params string[] path) => Plain(FieldKind.Number, label, path);

    public static Field Date(string label, params string[] path) => Plain(FieldKind.Date, label, path);

    public static Field Moment(string label, params string[] path) => Plain(FieldKind.Moment, label, path);

    /// <summary>The first option stands for a setting that is absent.</summary>
    public static Field Choice(string label, IReadOnlyList<Option> options, params string[] path) =>
        Plain(FieldKind.Choice, label, path) with
        {
            Options = options,
            Read = root => root.At(path)?.Value ?? options[0].Value,
        };

    public static Field Tick(string label, params string[] path) =>
        Plain(FieldKind.Tick, label, path) with
        {
            Read = root => root.At(path)?.Value?.ToLowerInvariant() is "true" or "yes" or "on" ? Ticked : "",
        };

    /// <summary>A list, with one item on each line.</summary>
    public static Field Lines(string label, params string[] path) =>
        new(path[^1], label, FieldKind.Lines)
        {
            Read = root => string.Join('\n', root.At(path).AsList().Select(item => item.Value)),
            Write = (yaml, text, _) => SetList(yaml, path, LinesOf(text)),
        };

    /// <summary>Short items, parted by commas, semicolons or lines.</summary>
    public static Field Listed(string label, params string[] path) =>
        new(path[^1], label, FieldKind.Text)
        {
            IsWide = true,
            Read = root => string.Join(", ", root.At(path).AsList().Select(item => item.Value)),
            Write = (yaml, text, _) => SetList(yaml, path, Split(text, ',', ';', '\n')),
        };

    /// <summary>A day of every year, or a date, in words.</summary>
    public static Field Day(string label, params string[] path) =>
        new(path[^1], label, FieldKind.Text)
        {
            Read = root => DayWords.Of(root.At(path)?.Value ?? ""),
            Write = (yaml, text, _) => yaml.Set(path, text.Length == 0 ? null : DayWords.Parse(text, label)),
        };

    public static Field Password(string name, string label, string secret) =>
        new(name, label, FieldKind.Password) { Secret = secret, IsLocal = true };

    public static string[] LinesOf(string text) => Split(text, '\n');

    public static RefusedException Refusal(string message, string remedy) => new("", message, remedy);

    private static Field Plain(FieldKind kind, string label, string[] path) =>
        new(path[^1], label, kind)
        {
            Read = root => root.At(path)?.Value ?? "",
            Write = (yaml, text, _) => yaml.Set(path, text.Length == 0 ? null : text),
        };

    private static string[] Split(string text, params char[] separators) =>
        text.Split(separators, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private static void SetList(YamlDocument yaml, string[] path, string[] items)
    {
        if (items.Length == 0)
        {
            yaml.Remove(path);
        }
        else
        {
            yaml.Set(path, Yaml.List(items));
        }
    }
}
