namespace CellBench.Cli;

internal sealed record TimeUnit(string Name, double Seconds)
{
    public static TimeUnit For(double seconds) => seconds switch
    {
        < 1000 => new("s", 1),
        < 3 * 3600 => new("min", 60),
        _ => new("h", 3600),
    };

    public static string Words(double seconds)
    {
        TimeUnit unit = For(seconds);
        return $"{Figures.Of(seconds / unit.Seconds)}\u00A0{unit.Name}";
    }
}
