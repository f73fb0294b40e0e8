using System.Linq.Expressions;
using FieldLab.Domain;
using Hangfire;
using Hangfire.Common;
using Hangfire.States;

namespace FieldLab.Service.Jobs;

/// <summary>A job ended in failure. Its message is already in plain words.</summary>
internal sealed class JobFailedException(string message) : RefusedException("", message, "");

/// <summary>
/// Hangfire, with one job at a time on each queue that this process serves. Retrying is left to the callers, who know
/// what is still wanted.
/// </summary>
internal sealed class JobQueue : IDisposable
{
    /// <summary>Served only by the machine that has the inbox.</summary>
    public const string Inbox = "inbox";

    /// <summary>Served only by the machine that has the reports folder.</summary>
    public const string Reports = "reports";

    /// <summary>Served by every machine.</summary>
    public const string Compute = "compute";

    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(100);
    private static readonly JobFilterCollection NoFilters = [];

    private readonly BackgroundJobClient client;
    private readonly List<BackgroundJobServer> servers;
    private readonly TaskCompletionSource broken = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public JobQueue(JobStorage storage, PipelineJobs jobs, params string[] queues)
    {
        HangfireAlarm.Listen(error => broken.TrySetException(error));
        Storage = storage;
        client = new BackgroundJobClient(storage, NoFilters);
        servers =
        [
            .. queues.Select(queue => new BackgroundJobServer(
                new BackgroundJobServerOptions
                {
                    Queues = [queue],
                    WorkerCount = 1,
                    Activator = new OneInstance(jobs),
                    FilterProvider = NoFilters,
                    ShutdownTimeout = TimeSpan.FromSeconds(5),
                },
                storage
            )),
        ];
    }

    public JobStorage Storage { get; }

    /// <summary>Fails when the queue's own storage does.</summary>
    public Task Watch(CancellationToken cancellation) => broken.Task.WaitAsync(cancellation);

    /// <summary>Enqueues a job and waits for its end, wherever it runs.</summary>
    /// <exception cref="JobFailedException">The job failed, or someone deleted it on the dashboard.</exception>
    public async Task Run(string queue, Expression<Action<PipelineJobs>> job, CancellationToken cancellation)
    {
        string id = client.Create(job, new EnqueuedState(queue));
        while (true)
        {
            await Task.Delay(Poll, cancellation);
            using var connection = Storage.GetConnection();
            var state = connection.GetStateData(id);
            if (state?.Name == SucceededState.StateName)
            {
                return;
            }

            if (state is null || state.Name == FailedState.StateName || state.Name == DeletedState.StateName)
            {
                // Hangfire keeps a failed job for ever, and a deleted one for a day.
                client.Delete(id, FailedState.StateName);
                throw new JobFailedException(
                    state?.Data.TryGetValue("ExceptionMessage", out string? message) == true
                        ? message
                        : "A job was deleted before it had run."
                );
            }
        }
    }

    public void Dispose()
    {
        servers.ForEach(server => server.SendStop());
        servers.ForEach(server => server.Dispose());
        (Storage as IDisposable)?.Dispose();
    }

    private sealed class OneInstance(PipelineJobs jobs) : JobActivator
    {
        public override object ActivateJob(Type jobType) => jobs;
    }
}
