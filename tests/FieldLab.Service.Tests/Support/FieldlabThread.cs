using System.Collections.Concurrent;
using System.Text;
using FieldLab.Cli;

namespace FieldLab.Service.Tests.Support;

/// <summary>A command on a thread of the tests' own process. It is ended as Ctrl-C would end it.</summary>
internal sealed class FieldlabThread : RunningCommand
{
    private readonly CancellationTokenSource interruption = new();
    private readonly Task<int> status;

    public FieldlabThread(params string[] arguments) =>
        status = Task.Factory.StartNew(() => Run(arguments), TaskCreationOptions.LongRunning);

    public override void Dispose()
    {
        interruption.Cancel();
        Assert.True(status.Wait(Eventually.Patience), $"The command does not stop:\n{Error}");
        interruption.Dispose();
    }

    protected override Task<int> Status() => status;

    private int Run(string[] arguments)
    {
        using var output = new LineWriter(OutLines);
        using var error = new LineWriter(ErrorLines);
        return (int)
            CommandLine.Run(arguments, output, TextWriter.Synchronized(error), terminal: false, interruption.Token);
    }

    private sealed class LineWriter(ConcurrentQueue<string> lines) : TextWriter
    {
        private readonly StringBuilder line = new();

        public override Encoding Encoding => Encoding.UTF8;

        public override void Write(char value)
        {
            if (value == '\n')
            {
                lines.Enqueue(line.ToString());
                line.Clear();
            }
            else if (value != '\r')
            {
                line.Append(value);
            }
        }
    }
}
