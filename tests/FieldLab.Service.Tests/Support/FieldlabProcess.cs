using System.Diagnostics;

namespace FieldLab.Service.Tests.Support;

/// <summary>
/// A command in a process of its own, which can be killed and can have its own environment. Each spends some seconds
/// on compiling the program anew, so a test that needs neither uses a <see cref="FieldlabThread"/>.
/// </summary>
internal sealed class FieldlabProcess : RunningCommand
{
    private readonly Process process;

    public FieldlabProcess(string[] arguments, Dictionary<string, string> environment)
    {
        var start = new ProcessStartInfo(
            "dotnet",
            [Path.Combine(AppContext.BaseDirectory, "fieldlab.dll"), .. arguments]
        );
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        if (!Trials.AreFull)
        {
            // It ends too soon to repay recompiling any but its hottest code. The number is hexadecimal.
            start.Environment["DOTNET_TC_CallCountThreshold"] = "4000";
        }

        foreach (var (name, value) in environment)
        {
            start.Environment[name] = value;
        }

        process = Process.Start(start)!;
        process.OutputDataReceived += (_, line) => OutLines.Enqueue(line.Data ?? "");
        process.ErrorDataReceived += (_, line) => ErrorLines.Enqueue(line.Data ?? "");
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public DateTime StartedUtc { get; } = DateTime.UtcNow;

    /// <summary>Sends a signal, such as TERM or STOP.</summary>
    public void Signal(string name)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no signals.");
        using var kill = Process.Start("sh", ["-c", $"kill -{name} {process.Id}"]);
        kill.WaitForExit();
    }

    /// <summary>Ends the process as kill -9 does.</summary>
    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    public override void Dispose()
    {
        Kill();
        process.Dispose();
    }

    protected override async Task<int> Status()
    {
        await process.WaitForExitAsync(Eventually.Cancellation);
        return process.ExitCode;
    }
}
