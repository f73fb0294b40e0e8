using FieldLab.Domain;
using FieldLab.Ingest;
using FieldLab.Pipeline.Answering;
using FieldLab.Pipeline.Configuration;
using FieldLab.Pipeline.Versions;

namespace FieldLab.Pipeline.Doubts;

/// <summary>
/// The pipeline lists where each logger is now, with no dates. So the list must agree with a download's folder, and a
/// change of the list must not move the downloads that came before it.
/// </summary>
internal static class ListedLoggers
{
    public static Question? Query(Fate fate, ReadOptions options)
    {
        var sites = fate.Parts.Where(part => part.Kind == DataKind.Readings).Select(part => part.Site).ToList();
        if (
            sites.Count != 1
            || fate.File.Reading.IsSiteGiven
            || RivalFolder(fate.Name, sites[0], options) is not { } folder
        )
        {
            return null;
        }

        return new Question(
            $"This download lies in the folder of {folder}, but the pipeline lists its logger at {sites[0]}. Where was "
                + "the logger?",
            [
                new($"At {folder}.", ["--site", folder, Answers.OnceOption]),
                new($"At {sites[0]}: the file is in the wrong folder.", ["--site", sites[0], Answers.OnceOption]),
            ]
        );
    }

    /// <summary>The site of a download, where the list or its folder gives it and nothing speaks against it.</summary>
    public static string? SettledSite(string name, FieldData data, ReadOptions options)
    {
        if (options.Site is not null || SiteOf(data) is not { } site || IsDeployedAt(site, options))
        {
            return null;
        }

        bool isPlaced = HasLoggers(site, options) || IsInFolder(name, site);
        return isPlaced && RivalFolder(name, site, options) is null ? site : null;
    }

    /// <summary>Whether an edit of the list has given a stored download another site than it was settled at.</summary>
    public static bool WouldMoveHistory(string name, string? settled, FieldData data, ReadOptions options)
    {
        if (settled is null || options.Site is not null || SiteOf(data) is not { } site || site == settled)
        {
            return false;
        }

        bool isDeclared = options.Sites.Any(known => known.Name == settled);
        bool isAlias = options.Sites.Any(known => known.Name == site && SiteSettings.IsCalled(known, settled));
        bool stillExists = !isAlias && (isDeclared || IsInFolder(name, settled));
        bool isUnlisted = isDeclared && options.Sites.All(known => known.Name != site);
        return stillExists && !IsDeployedAt(site, options) && (HasLoggers(site, options) || isUnlisted);
    }

    private static string? SiteOf(FieldData data) =>
        data.Readings.Select(series => series.Site).Distinct().ToList() is [var only] ? only : null;

    /// <summary>Another of the program's sites, after which a folder of the download is named.</summary>
    private static string? RivalFolder(string name, string site, ReadOptions options)
    {
        if (!HasLoggers(site, options) || IsDeployedAt(site, options))
        {
            return null;
        }

        var named = options
            .Sites.Where(known => FoldersOf(name).Any(folder => SiteSettings.IsCalled(known, folder)))
            .ToList();
        return named.Exists(known => known.Name == site) ? null : named.FirstOrDefault()?.Name;
    }

    private static string[] FoldersOf(string name) => name.Split('/')[..^1];

    private static bool IsInFolder(string name, string site) =>
        FoldersOf(name).Any(folder => Names.Key(folder) == Names.Key(site));

    private static bool HasLoggers(string site, ReadOptions options) =>
        options.Sites.Any(known => known.Name == site && known.Loggers.Count > 0);

    private static bool IsDeployedAt(string site, ReadOptions options) =>
        options.Deployments.Any(period =>
            period is { Logger: not null, Site: { } named }
            && Names.Key(SiteSettings.Meant(named, options.Sites)) == Names.Key(site)
        );
}
