using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace CellBench.Cli;

/// <summary>A line for each cell, on an axis that spans all the recordings it was given, so that its charts compare.</summary>
internal sealed class CellChart
{
    private const double LeastSpanVolts = 0.01;
    private const double Headroom = 0.06;

    private readonly string _title;
    private readonly double _scale;
    private readonly double _lowest;
    private readonly double _highest;

    private CellChart(string title, double scale, IEnumerable<Recording> recordings)
    {
        double[] volts = [.. recordings.SelectMany(each => Enumerable.Range(0, each.Cells).SelectMany(each.VoltsOf)).Select(point => point.Value).DefaultIfEmpty()];
        double span = volts.Max() - volts.Min();
        double margin = (Math.Max(LeastSpanVolts - span, 0) / 2) + (Headroom * span);
        (_title, _scale, _lowest, _highest) = (title, scale, scale * (volts.Min() - margin), scale * (volts.Max() + margin));
    }

    public static CellChart OfVolts(params IEnumerable<Recording> recordings) => new("cell voltage, V", 1, recordings);

    public static CellChart OfDifference(Recording difference) => new("log − model, mV", 1000, [difference]);

    public static LineSeries LineOf(int cell) => new()
    {
        Color = Palette.Of(cell),
        StrokeThickness = 1.6,
        Dashes = Palette.IsDashed(cell) ? [4, 2] : null,
        LineJoin = LineJoin.Round,
    };

    /// <param name="behind">Drawn as wide, pale lines.</param>
    public Chart Draw(TimeFrame frame, int height, Recording recording, Recording? behind = null)
    {
        var axis = new LinearAxis { Title = _title, Minimum = _lowest, Maximum = _highest, IntervalLength = 28 };
        axis.LabelFormatter = value => (Math.Round(value, 9) + 0).ToString($"F{DecimalsOf(axis.ActualMajorStep)}", CultureInfo.InvariantCulture);
        Chart chart = frame.Chart($"{_title}, over time", height, axis);
        for (int cell = 0; cell < behind?.Cells; cell++)
        {
            Add(new LineSeries { Color = OxyColor.FromAColor(70, Palette.Of(cell)), StrokeThickness = 6, LineJoin = LineJoin.Round }, behind, cell);
        }

        for (int cell = 0; cell < recording.Cells; cell++)
        {
            Add(LineOf(cell), recording, cell);
        }

        return chart;

        void Add(LineSeries line, Recording source, int cell)
        {
            line.Points.AddRange(source.VoltsOf(cell).Select(point => frame.Point(point.Seconds, _scale * point.Value)));

            // A run that is over at once would leave no line to see.
            line.MarkerType = source.Seconds <= frame.Seconds / 100 || line.Points.Count == 1 ? MarkerType.Circle : MarkerType.None;
            line.MarkerFill = line.Color;
            line.MarkerResolution = 2;
            line.MarkerSize = 3;
            chart.Model.Series.Add(line);
        }
    }

    private static int DecimalsOf(double step) => (int)Math.Max(Math.Ceiling(Math.Round(-Math.Log10(step), 6)), 0);
}
