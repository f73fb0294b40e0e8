using System.Diagnostics;

namespace FieldLab.EndToEnd.Tests;

/// <summary>The list of methods to compile ahead may be in any state, and the answer is the same.</summary>
public sealed class WarmStartTests : IDisposable
{
    private readonly Scratch scratch = new();

    private string Data => Path.Combine(scratch.Root, "data");

    private string Lists => Path.Combine(Data, "FieldLab", "warm-start");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_first_a_cut_short_a_held_and_an_unwritable_list_all_give_the_same_output()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux() && Environment.ProcessorCount > 1, "It needs Linux and two cores.");
        string weather = Path.Combine(scratch.Root, "synthetic.csv");
        File.WriteAllText(weather, "date,tmin_c,tmax_c\n2026-05-01,12,24\n2026-05-02,14,26\n");
        string[] args = ["degree-days", weather, "--format", "csv"];
        var expected = (0, Fieldlab.Run(args).Expect().Out);
        string list = Path.Combine(Lists, "degree-days");

        Assert.Equal(expected, Run(Data, args));
        Assert.Equal(expected, Run(Data, args));
        byte[] whole = File.ReadAllBytes(list);
        File.WriteAllBytes(list, whole[..(whole.Length / 3)]);
        Assert.Equal(expected, Run(Data, args));
        using (File.Open(list + ".lock", FileMode.Create, FileAccess.Write, FileShare.None))
        {
            Assert.Equal(expected, Run(Data, args));
        }

        Assert.Equal(expected, Run(applicationData: weather, args));
    }

    [Theory]
    [InlineData("degree-daze")]
    [InlineData("../elsewhere")]
    public void A_word_that_is_no_command_leaves_no_file(string word)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only there can application data be moved.");

        Assert.Equal(2, Run(Data, [word]).Status);

        Assert.Empty(Directory.GetFiles(scratch.Root, "*", SearchOption.AllDirectories));
    }

    private static (int Status, string Output) Run(string applicationData, string[] args)
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "fieldlab.dll"), .. args])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["XDG_DATA_HOME"] = applicationData },
        };
        using var process = Process.Start(start)!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, output);
    }
}
