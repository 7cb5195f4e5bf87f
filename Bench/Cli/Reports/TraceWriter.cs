using System.Globalization;
using CellBalancer.Firmware;
using CellBench.Simulation;

namespace CellBench.Cli;

/// <summary>Samples as CSV, in the columns that a board streams. Each row goes to the writer whole; the caller flushes and closes it.</summary>
internal sealed class TraceWriter
{
    public const string StrategyColumn = "strategy";

    private readonly TextWriter _writer;
    private readonly bool _withStrategyColumn;

    public TraceWriter(TextWriter writer, int cells, bool withStrategyColumn)
    {
        _writer = writer;
        _withStrategyColumn = withStrategyColumn;
        writer.Write($"{Telemetry.Header(cells)}{(withStrategyColumn ? "," + StrategyColumn : "")}\n");
    }

    public void Write(Sample sample, string? strategy = null)
    {
        string[] fields =
        [
            Number(sample.Seconds, "0.000"),
            Text(sample.State),
            .. sample.Volts.Select(volts => Number(volts, "0.0000")),
            .. sample.DutyPercent.Concat(sample.LimitPercent).Select(percent => Number(percent, "0.00")),
            .. _withStrategyColumn ? new[] { Text(strategy ?? "") } : [],
        ];
        _writer.Write(string.Join(',', fields) + "\n");
    }

    private static string Number(double value, string format) => double.IsFinite(value) ? value.ToString(format, CultureInfo.InvariantCulture) : "";

    // Quoting is not enough: a spreadsheet that expects another separator would start a new cell, and a formula, inside the quotes.
    private static string Text(string text)
    {
        string plain = string.Concat(text.Select(character => character is ',' or ';' or '"' || char.IsControl(character) ? ' ' : character)).Trim();
        return plain is ['=' or '+' or '-' or '@', ..] ? "'" + plain : plain;
    }
}
