namespace CellBench.Cli;

/// <summary>For work that blocks on a port or a pipe, which would starve the thread pool.</summary>
internal static class OwnThread
{
    public static Task<T> Run<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
