using OxyPlot.Axes;
using OxyPlot.Series;

namespace CellBench.Cli;

/// <summary>In each direction, the duty of the gate that came nearest its DCM limit, and that limit.</summary>
internal static class DutyChart
{
    public static Chart Draw(TimeFrame frame, Recording recording)
    {
        Chart chart = frame.Chart("duty against its DCM limit", 130, new LinearAxis { Title = "duty, %", Minimum = 0, Maximum = 100, MajorStep = 25 });
        foreach (GateUse use in new[] { GateUse.Charge, GateUse.Discharge })
        {
            // Both directions often run at the same ceiling, and the wider line shows on each side of the other.
            chart.Model.Series.Add(Steps(frame, recording, use, point => point.Percent, use == GateUse.Charge ? 5 : 2, dashes: null));
            chart.Model.Series.Add(Steps(frame, recording, use, point => point.LimitPercent, 1.2, dashes: [3, 2]));
        }

        if (!recording.Bins.Any(bin => bin.Duty.Any(point => point.IsDriven)))
        {
            chart.Say("No converter switched");
        }

        return chart;
    }

    private static LineSeries Steps(TimeFrame frame, Recording recording, GateUse use, Func<DutyPoint, double> percentOf, double thickness, double[]? dashes)
    {
        var line = new LineSeries { Color = Palette.Of(use), StrokeThickness = thickness, Dashes = dashes, MinimumSegmentLength = 1 };
        foreach ((double from, double until, Bin[] bins) in frame.Columns(recording))
        {
            DutyPoint nearest = bins.Select(bin => bin.Duty[(int)use]).Aggregate((one, other) => one.NearerItsLimit(other));
            double percent = nearest.IsDriven ? percentOf(nearest) : double.NaN;
            line.Points.AddRange([frame.Point(from, percent), frame.Point(until, percent)]);
        }

        return line;
    }
}
