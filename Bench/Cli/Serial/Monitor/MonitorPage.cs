using CellBench.Simulation;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace CellBench.Cli;

/// <summary>A sighting as a live page for a terminal, or as a line for a pipe.</summary>
internal static class MonitorPage
{
    private const int ColumnsBesideBar = 56;
    private const int LeastBarColumns = 14;
    private const int MostBarColumns = 60;

    public static string Line(Sample sample) =>
        $"{sample.Seconds,8:0.0} s  {sample.State}  {string.Join(' ', sample.Volts.Select(Volts))} V  "
        + $"duty {string.Join(' ', sample.DutyPercent.Select(duty => $"{duty:+0.0;-0.0;0}"))} %{Spread(sample)}";

    public static IRenderable Live(Sighting seen, string port, int width)
    {
        var tone = new Style(seen.Status.HasFault ? Color.Red : Color.Default, decoration: Decoration.Bold);
        List<IRenderable> rows = [.. seen.Status.Explanation.Select(line => new Text(line, tone))];
        if (seen.Sample is { } sample)
        {
            rows.AddRange(new Text(" "), Cells(seen, sample, width), new Text(" "));
            rows.Add(new Text($"{sample.Seconds:0.0} s  {seen.Status.Strategy}{Spread(sample)}{(seen.Status.Accuracy is { } accuracy ? $"  accuracy {accuracy}" : "")}"));
        }

        rows.Add(new Text($"{Terminal.Plain(port)}; Ctrl+C ends", new Style(Color.Grey)));
        return new Rows(rows);
    }

    private static Grid Cells(Sighting seen, Sample sample, int width)
    {
        // A narrow terminal does without the second column, the bars.
        int barWidth = Math.Min(width - ColumnsBesideBar, MostBarColumns);
        T[] Shown<T>(params T[] columns) => barWidth < LeastBarColumns ? [columns[0], .. columns[2..]] : columns;

        var grid = new Grid();
        foreach (Justify side in Shown(Justify.Right, Justify.Left, Justify.Right, Justify.Right, Justify.Left))
        {
            grid.AddColumn(new GridColumn { Alignment = side, NoWrap = true });
        }

        string[] headers = Shown("Cell", $"{seen.LeastVolts} to {seen.MostVolts} V", "Volts", "Off mean", "Gate");
        grid.AddRow([.. headers.Select(header => new Text(header, new Style(Color.Grey)))]);
        foreach ((int cell, double volts) in sample.Volts.Index())
        {
            double duty = sample.DutyPercent[cell];
            var tone = new Style(volts < seen.LeastVolts || volts > seen.MostVolts ? Color.Red : duty > 0 ? Color.Green : duty < 0 ? Color.Yellow : Color.Default);
            grid.AddRow(Shown<IRenderable>(
                new Text($"{cell + 1}"),
                new Text(Bar((volts - seen.LeastVolts) / (seen.MostVolts - seen.LeastVolts), Math.Max(barWidth, 0)), tone),
                new Text(Volts(volts)),
                new Text(double.IsNaN(volts) ? "-" : $"{(volts - sample.Volts.Average()) * 1000:+0;-0;0} mV"),
                new Text(Gate(duty, sample.LimitPercent[cell], isSensed: !double.IsNaN(volts)), tone)));
        }

        return grid;
    }

    private static string Bar(double share, int width)
    {
        const string PartBlocks = "▏▎▍▌▋▊▉";
        int eighths = double.IsNaN(share) ? 0 : (int)Math.Round(Math.Clamp(share, 0, 1) * width * 8);
        return (new string('█', eighths / 8) + (eighths % 8 == 0 ? "" : PartBlocks[(eighths % 8) - 1])).PadRight(width, '·');
    }

    private static string Gate(double dutyPercent, double limitPercent, bool isSensed) => dutyPercent switch
    {
        0 => "off",
        Sample.BleedPercent => "bleed",
        _ => $"{(!isSensed ? "pulse" : dutyPercent > 0 ? "charge" : "discharge"),-9} {Math.Abs(dutyPercent),4:0.0} of {limitPercent:0.0} %",
    };

    private static string Volts(double volts) => double.IsNaN(volts) ? "-" : $"{volts:0.000}";

    private static string Spread(Sample sample) => sample.Volts.Any(double.IsNaN) ? "" : $"  spread {(sample.Volts.Max() - sample.Volts.Min()) * 1000:0} mV";
}
