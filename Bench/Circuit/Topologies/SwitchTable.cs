using static CellBench.Circuit.Switches;

namespace CellBench.Circuit;

/// <summary>How a bus-capacitor module is wired, and the four periods that its outside logic repeats.</summary>
public static class SwitchTable
{
    public const int CellsPerModule = 3;

    public static IReadOnlyList<SwitchPeriod> Periods { get; } =
    [
        new(Cell: 1, OnTime: S1 | S3 | S5 | S8, OffTime: S3),
        new(Cell: 2, OnTime: S2 | S3 | S6 | S7, OffTime: S3),
        new(Cell: 3, OnTime: S2 | S4 | S5 | S8, OffTime: S2),
        new(Cell: 2, OnTime: S2 | S3 | S6 | S7, OffTime: S2),
    ];

    internal static Bridge CellBridge { get; } = new(Dotted: new(S3, 1, S4, 3), Undotted: new(S1, 0, S2, 2));

    internal static Bridge BusBridge { get; } = new(Dotted: new(S6, 0, S5, 1), Undotted: new(S8, 0, S7, 1));

    public static string ToMarkdown()
    {
        IEnumerable<string> rows = Periods.Select(
            (period, index) => $"| {index + 1} | {period.Cell} | {Names(period.OnTime)} | {Names(period.OffTime)} |\n");
        return "| Period | Cell | On-time | Off-time |\n|---|---|---|---|\n" + string.Concat(rows);
    }

    private static string Names(Switches switches) => switches.ToString().Replace(",", "", StringComparison.Ordinal);
}
