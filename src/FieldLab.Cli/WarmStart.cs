using System.Runtime;
using Microsoft.Win32.SafeHandles;

namespace FieldLab.Cli;

/// <summary>
/// Has a spare core compile ahead the methods that the same command needed last time. The runtime keeps their list,
/// which holds no data, in the user's application data. Without it a command only starts more slowly.
/// </summary>
internal sealed class WarmStart(SafeFileHandle claim, string path) : IDisposable
{
    /// <summary>
    /// A list has this ending until its command has ended, so that one cut short by a crash is never played.
    /// </summary>
    private const string InUse = ".in-use";

    /// <summary>Null where the list cannot be had: the runtime does not guard it against a second writer.</summary>
    public static WarmStart? For(string[] args)
    {
        if (args is not [var command, ..] || !IsWord(command) || Array.IndexOf(args, "--help") >= 0)
        {
            return null;
        }

        // What these need differs from one call to the next, and compiling the rest would hold them up.
        if (command is "run" or "serve" or "worker" or "app")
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
            if (File.Exists(path))
            {
                File.Move(path, path + InUse);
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
                File.Move(path + InUse, path, overwrite: true);
            }

            File.Delete(path + InUse);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // With one core, or a full disk, nothing was recorded.
        }

        claim.Dispose();
    }

    /// <summary>Finding the commands is worth compiling ahead too, so at first a name need only be safe.</summary>
    private static bool IsWord(string text) =>
        text.Length > 0 && text.All(letter => char.IsAsciiLetterLower(letter) || letter == '-');
}
