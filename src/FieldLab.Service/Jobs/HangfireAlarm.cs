using FieldLab.Service.Monitoring;
using Hangfire.Logging;

namespace FieldLab.Service.Jobs;

/// <summary>
/// Listens to Hangfire's log for a full disk or a lost database. Hangfire's own answer is to wait, for up to minutes,
/// and it may leave a job stranded; the service instead says what is wrong and opens the queue afresh.
/// </summary>
internal sealed class HangfireAlarm : ILogProvider, ILog
{
    private static readonly AsyncLocal<Action<Exception>?> Listener = new();

    static HangfireAlarm() => LogProvider.SetCurrentLogProvider(new HangfireAlarm());

    /// <summary>
    /// Hears the troubles of the threads that the caller starts from now on. Hangfire has one log for the process, and
    /// a job that outlives its queue must not break the next queue.
    /// </summary>
    public static void Listen(Action<Exception> listener) => Listener.Value = listener;

    public ILog GetLogger(string name) => this;

    public bool Log(LogLevel logLevel, Func<string>? messageFunc, Exception? exception = null)
    {
        if (exception is not null && Outage.Describe(exception) is not null)
        {
            Listener.Value?.Invoke(exception);
        }

        return logLevel > LogLevel.Trace;
    }
}
