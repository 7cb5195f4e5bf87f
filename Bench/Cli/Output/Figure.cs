namespace CellBench.Cli;

/// <summary>Quantities for people: three or four digits, and the unit.</summary>
internal static class Figure
{
    public static string Seconds(double seconds) => seconds < 9999.5 ? Of(seconds, "s") : Of(seconds / 3600, "h");

    public static string Joules(double joules) => joules < 9999.5 ? Of(joules, "J") : Of(joules / 1000, "kJ");

    public static string Of(double value, string unit) => Math.Abs(value) switch
    {
        < 9.995 => $"{value:0.00} {unit}",
        < 99.95 => $"{value:0.0} {unit}",
        _ => $"{value:0} {unit}",
    };
}
