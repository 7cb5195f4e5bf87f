namespace CellBench.Cli;

internal sealed record TimeUnit(string Name, double Seconds)
{
    public static TimeUnit For(double seconds) => seconds < 10_000 ? new("s", 1) : new("h", 3600);
}
