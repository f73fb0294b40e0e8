using System.Runtime.ExceptionServices;

namespace FieldLab.Pipeline.Running;

/// <summary>How long work shows its progress, and how it is told to stop.</summary>
/// <param name="Show">
/// Told the activity, how many of its steps are done, and how many there are. Called from any thread.
/// </param>
internal sealed record Pace(Action<string, int, int>? Show = null, CancellationToken Cancellation = default)
{
    public Counter Count(string activity, int steps)
    {
        Show?.Invoke(activity, 0, steps);
        return new Counter(this, activity, steps);
    }

    internal sealed class Counter(Pace pace, string activity, int steps)
    {
        private int done;

        /// <summary>
        /// Does a step for each item, on all cores, and gives the results in order. The first failure is thrown as it
        /// was.
        /// </summary>
        public TResult[] Map<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> step)
        {
            var results = new TResult[items.Count];
            OnAllCores(items.Count, index => results[index] = step(items[index]));
            return results;
        }

        /// <summary>Steps differ much in length, so each core takes one at a time.</summary>
        private void OnAllCores(int count, Action<int> step)
        {
            int taken = -1;
            void Work(int core, ParallelLoopState loop)
            {
                while (!loop.ShouldExitCurrentIteration)
                {
                    int index = Interlocked.Increment(ref taken);
                    if (index >= count)
                    {
                        return;
                    }

                    step(index);
                    pace.Show?.Invoke(activity, Interlocked.Increment(ref done), steps);
                }
            }

            try
            {
                var options = new ParallelOptions { CancellationToken = pace.Cancellation };
                Parallel.For(0, Math.Min(count, Environment.ProcessorCount), options, Work);
            }
            catch (AggregateException failures)
            {
                ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
            }

            pace.Cancellation.ThrowIfCancellationRequested();
        }
    }
}
