using System.Runtime.InteropServices;
using System.Text;
using FieldLab.Cli;

using var warmStart = WarmStart.For(args);
var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
if (OperatingSystem.IsWindows())
{
    Console.OutputEncoding = utf8;
}

// Never disposed: a signal may still be on its way to the handler as the program ends.
var interruption = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
using var output = new StreamWriter(Console.OpenStandardOutput(), utf8, bufferSize: 1 << 16);
using var error = new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true };
return (int)
    CommandLine.Run(args, output, TextWriter.Synchronized(error), !Console.IsErrorRedirected, interruption.Token);

// The first signal lets the work stop at a clean point. A second one ends the process, which is also safe: every write
// is atomic.
void Interrupt(PosixSignalContext signal)
{
    signal.Cancel = !interruption.IsCancellationRequested;
    interruption.Cancel();
}
