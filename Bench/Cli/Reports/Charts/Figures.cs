using System.Globalization;

namespace CellBench.Cli;

internal static class Figures
{
    /// <summary>About three significant figures, and never an exponent.</summary>
    public static string Of(double value) => Fixed(value, Math.Abs(value) switch { 0 or >= 99.95 => 0, >= 9.995 => 1, _ => 2 });

    public static string Fixed(double value, int decimals) => (Math.Round(value, decimals) + 0).ToString($"F{decimals}", CultureInfo.InvariantCulture);
}
