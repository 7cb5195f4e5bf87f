namespace CellBench.Cli;

/// <summary>A board's facts for people, in 80 columns.</summary>
internal sealed class CheckPage(Terminal terminal, BoardFacts facts)
{
    public void Write()
    {
        terminal.Heading(facts.Name);
        terminal.Paragraph($"A valid {facts.Topology} board for {facts.Cells} {facts.Chemistry} cells, set to {facts.Strategy}.");
        terminal.Paragraph($"It can run {string.Join(", ", facts.Strategies)}.");
        WriteWiring();
        WriteConverter();
        WriteMeasuringError();
        WriteProtections();

        // Unbroken, so that a script finds each on one line.
        foreach ((int index, string warning) in facts.Warnings.Index())
        {
            terminal.Output.WriteLine($"{(index == 0 ? Environment.NewLine : "")}warning: {warning}");
        }
    }

    private static string Volts(double? volts) => volts is { } known ? Figure.Of(known, "V") : "-";

    private void Section(string title)
    {
        terminal.Output.WriteLine();
        terminal.Heading(title);
    }

    private void WriteWiring()
    {
        Section("Wiring");
        var table = new PlainTable(3, "Pin", "Via", "Job");
        Array.ForEach(facts.Wiring, row => table.Add(row.Pin, row.Via, row.Job));
        table.Write(terminal);
    }

    private void WriteConverter()
    {
        foreach (IGrouping<string, ConverterPoint> points in facts.Converter.GroupBy(point => point.Drive))
        {
            Section($"Duty limit, current and switch voltage: {points.Key}");
            var table = new PlainTable(0, "Cell", "Others", "Duty", "Set by", "Mean", "Peak", "Switch", "Spike", "Rectifier");
            foreach (ConverterPoint point in points)
            {
                table.Add(
                    Volts(point.CellVolts), Volts(point.OthersVolts), $"{point.DutyPercent:0.0} %", point.SetBy,
                    $"{point.MeanAmps:0.000} A", Figure.Of(point.PeakAmps, "A"),
                    Volts(point.SwitchVolts), Volts(point.SpikeVolts), Volts(point.RectifierVolts));
            }

            table.Write(terminal);
        }

        terminal.Output.WriteLine();
        terminal.Paragraph("Mean is the net current into the cell at full effort. The driven switch blocks Switch while the core resets, "
            + "and Spike as it opens; ringing comes on top.");
    }

    private void WriteMeasuringError()
    {
        Section("Measuring error");
        terminal.Paragraph(facts.ErrorMillivolts is null
            ? "The board has no sensing."
            : $"At worst, {(facts.Calibrated ? "as calibrated" : "before calibration")}, a full cell reads {facts.ErrorMillivolts} mV off, "
                + $"and two equal cells read {facts.ErrorBetweenCellsMillivolts} mV apart. "
                + $"With that error and the margin, a cell that reads outside {facts.UsableMillivolts![0]} to {facts.UsableMillivolts[1]} mV is only moved back.");
    }

    private void WriteProtections()
    {
        Section("Protections");
        Array.ForEach(facts.Protections, protection => terminal.Paragraph($"has    {protection}"));
        foreach ((string protection, string why) in facts.Lacks)
        {
            terminal.Paragraph($"lacks  {protection} ({why})");
        }
    }
}
