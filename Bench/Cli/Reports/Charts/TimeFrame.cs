using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;

namespace CellBench.Cli;

/// <summary>The time axis and the marks that charts share. Their margins are fixed, so that stacked charts line up.</summary>
internal sealed record TimeFrame(double Seconds, IReadOnlyList<Mark> Marks, int Width)
{
    private const double LeastSeconds = 0.1;
    private const double MarkLabelPixels = 36;
    private const double ColumnPixels = 2;

    private static readonly OxyThickness Margins = new(60, 18, 14, 42);

    private double ShownSeconds => Math.Max(Seconds, LeastSeconds);

    private double SecondsPerPixel => ShownSeconds / (Width - Margins.Left - Margins.Right);

    private TimeUnit Unit => TimeUnit.For(Seconds);

    public DataPoint Point(double seconds, double value) => new(seconds / Unit.Seconds, value);

    public Chart Chart(string description, int plotHeight, Axis upright)
    {
        var chart = new Chart(description, Width, plotHeight + (int)(Margins.Top + Margins.Bottom));
        chart.Model.PlotMargins = Margins;
        chart.Add(new LinearAxis { Title = $"time, {Unit.Name}", Minimum = 0, Maximum = ShownSeconds / Unit.Seconds, IntervalLength = 48 }, AxisPosition.Bottom);
        chart.Add(upright, AxisPosition.Left);
        AddMarks(chart.Model);
        return chart;
    }

    /// <summary>A recording's bins, in groups wide enough to see.</summary>
    public IEnumerable<(double From, double Until, Bin[] Bins)> Columns(Recording recording)
    {
        int count = (int)Math.Clamp(Math.Round(ColumnPixels * SecondsPerPixel / recording.BinSeconds), 1, Recording.MostBins);
        double seconds = count * recording.BinSeconds;
        return recording.Bins.Chunk(count)
            .Select((bins, index) => (From: index * seconds, Until: Math.Min((index + 1) * seconds, recording.Seconds), bins))
            .Where(column => column.Until > column.From);
    }

    private void AddMarks(PlotModel model)
    {
        Mark[] shown = [.. Marks.Take(Mark.MostShown)];
        foreach (Mark mark in shown)
        {
            model.Annotations.Add(new LineAnnotation
            {
                Type = LineAnnotationType.Vertical,
                X = Point(mark.Seconds, 0).X,
                Color = Palette.Ink,
                LineStyle = mark.IsFault ? LineStyle.Solid : LineStyle.Dash,
                StrokeThickness = 1.5,
                MinimumSegmentLength = Width,
            });
        }

        double leastGap = MarkLabelPixels * SecondsPerPixel / Unit.Seconds;
        model.Axes.Add(new MarkAxis([.. shown.Select(mark => mark.Seconds / Unit.Seconds)], leastGap) { Minimum = 0, Maximum = ShownSeconds / Unit.Seconds });
    }
}
