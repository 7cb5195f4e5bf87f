using OxyPlot;
using OxyPlot.Axes;

namespace CellBench.Cli;

/// <summary>The numbers of a chart's marks, above it. An annotation would be clipped to the plot, and cover its lines.</summary>
internal sealed class MarkAxis : LinearAxis
{
    private readonly Dictionary<double, string> _labels = [];

    /// <param name="places">In rising order.</param>
    /// <param name="leastGap">Marks that stand closer share one label.</param>
    public MarkAxis(double[] places, double leastGap)
    {
        for (int first = 0, next; first < places.Length; first = next)
        {
            next = places.Count(place => place < places[first] + leastGap);
            _labels[places[first]] = next == first + 1 ? $"{next}" : $"{first + 1}-{next}";
        }

        Position = AxisPosition.Top;
        TickStyle = TickStyle.None;
        AxisTickToLabelDistance = 2;
        FontWeight = FontWeights.Bold;
        LabelFormatter = place => _labels.GetValueOrDefault(place, "");
    }

    public override void GetTickValues(out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues) =>
        (majorLabelValues, majorTickValues, minorTickValues) = ([.. _labels.Keys], [], []);
}
