using System.Runtime;
using Microsoft.Win32.SafeHandles;

namespace FieldLab.Cli;

/// <summary>
/// Has a spare core compile ahead the methods that the same command needed last time. The runtime keeps their list,
/// which holds no data, in the user's application data. Without it a command only starts more slowly.
/// </summary>
internal sealed class WarmStart(SafeFileHandle claim, string path) : IDisposable
{
    // The lists have these endings until the command has ended, so that none is played again after a crash.
    private const string Earlier = ".earlier";
    private const string InUse = ".in-use";

    /// <summary>Null where the list cannot be had: the runtime does not guard it against a second writer.</summary>
    public static WarmStart? For(string[] args)
    {
        if (args is not [var command, ..] || !IsWord(command))
        {
            return null;
        }

        string applicationData = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData,
            Environment.SpecialFolderOption.DoNotVerify
        );
        if (applicationData.Length == 0)
        {
            return null;
        }

        string folder = Path.Combine(applicationData, "FieldLab", "warm-start");
        string path = Path.Combine(folder, command);
        SafeFileHandle? claim = null;
        try
        {
            Directory.CreateDirectory(folder);
            claim = File.OpenHandle(
                path + ".lock",
                FileMode.OpenOrCreate,
                FileAccess.Write,
                FileShare.None,
                FileOptions.DeleteOnClose
            );
            File.Delete(path + InUse);
            File.Delete(path + Earlier);
            if (File.Exists(path))
            {
                File.Move(path, path + Earlier);
                File.Copy(path + Earlier, path + InUse);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            claim?.Dispose();
            return null;
        }

        ProfileOptimization.SetProfileRoot(folder);
        ProfileOptimization.StartProfile(command + InUse);
        return new WarmStart(claim, path);
    }

    public void Dispose()
    {
        // Starting no profile writes out the one that was being recorded.
        ProfileOptimization.StartProfile(null);
        try
        {
            if (CommandLine.Commands.Any(command => command.Name == Path.GetFileName(path)))
            {
                File.Move(BetterList(), path, overwrite: true);
            }

            File.Delete(path + InUse);
            File.Delete(path + Earlier);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // With one core, or a full disk, nothing was recorded.
        }

        claim.Dispose();
    }

    /// <summary>
    /// A call that had little to do does not erase what a full one has learned. After a day it does, since the longer
    /// list may be of another version, which the runtime ignores.
    /// </summary>
    private string BetterList()
    {
        FileInfo earlier = new(path + Earlier);
        FileInfo recorded = new(path + InUse);
        bool isRecent = earlier.Exists && earlier.LastWriteTimeUtc > DateTime.UtcNow.AddDays(-1);
        return isRecent && earlier.Length > recorded.Length * 3 / 2 ? earlier.FullName : recorded.FullName;
    }

    /// <summary>Finding the commands is worth compiling ahead too, so at first a name need only be safe.</summary>
    private static bool IsWord(string text) =>
        text.Length > 0 && text.All(letter => char.IsAsciiLetterLower(letter) || letter == '-');
}
