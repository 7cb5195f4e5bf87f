using CellBalancer.Firmware;
using CellBench.Simulation;

namespace CellBench.Cli;

/// <summary>One pass over a log: the samples of one strategy, on a clock that starts at zero and runs on through a restart.</summary>
/// <param name="strategy">Which to take from a trace of several.</param>
internal sealed class LogReader(LogFile file, int cells, string? strategy)
{
    /// <summary>A board counts from its own start, so a clock that goes back to more than this has not just restarted.</summary>
    private const double MostSecondsAfterRestart = 60;

    private const double MostVolts = 100;
    private const double MostSeconds = 1e10;

    private readonly LogNumbers _numbers = new();
    private readonly List<(long Line, double Seconds)> _restarts = [];
    private string[] _header = [];
    private double? _lastLogged;
    private double _offsetSeconds;
    private bool _justRestarted;

    /// <summary>What the log's own column names, if it has one.</summary>
    public string? Strategy { get; private set; }

    public bool HasDuties { get; private set; }

    public long? TornLine { get; private set; }

    public IReadOnlyList<(long Line, double Seconds)> Restarts => _restarts;

    public IEnumerable<Sample> Read()
    {
        using IEnumerator<(long Line, string[] Fields)> lines = LogTable.Of(file).GetEnumerator();
        lines.MoveNext();
        _header = lines.Current.Fields;
        var columns = new LogColumns(file, lines.Current.Line, _header, cells);
        HasDuties = columns.Duties.Length > 0;
        for (bool more = lines.MoveNext(); more;)
        {
            (long line, string[] fields) = lines.Current;
            more = lines.MoveNext();
            if (fields.Length < columns.Count && fields[^1].AsSpan().ContainsAny('\n', '\r'))
            {
                throw file.Problem(line, "a quote opens here and is never closed; delete it");
            }

            if (!more && IsTorn(fields, columns))
            {
                TornLine = line;
            }
            else if (!columns.IsRepeatedBy(fields) && IsWanted(line, Whole(line, fields, columns), columns))
            {
                yield return SampleOf(line, fields, columns);
            }
        }
    }

    // A tear inside the last field leaves the count of fields right.
    private bool IsTorn(string[] fields, LogColumns columns) => fields.Length < columns.Count
        || (columns.Strategy == columns.Count - 1 && Strategy is not null && fields[^1].Length < Strategy.Length && Strategy.StartsWith(fields[^1], StringComparison.OrdinalIgnoreCase));

    private string[] Whole(long line, string[] fields, LogColumns columns)
    {
        if (fields.Length < columns.Count || fields.Skip(columns.PaddedCount).Any(field => field.Length > 0))
        {
            string advice = fields.Length < columns.Count ? "complete or delete the row" : "name every column, and use semicolons between numbers with decimal commas";
            throw file.Problem(line, $"the row that starts {Words.Quoted(fields[0])} has {fields.Length} values, but the header has {columns.Count}; {advice}");
        }

        return fields;
    }

    private bool IsWanted(long line, string[] fields, LogColumns columns)
    {
        if (columns.Strategy is not int column || fields[column].Length == 0)
        {
            return true;
        }

        string named = fields[column].ToLowerInvariant();
        if (strategy is not null && !named.Equals(strategy.Trim(), StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        Strategy ??= named;
        return Strategy == named ? true : throw file.Problem(line, $"strategy changes from {Words.Quoted(Strategy)} to {Words.Quoted(named)}; choose one with --strategy");
    }

    private Sample SampleOf(long line, string[] fields, LogColumns columns)
    {
        return new Sample(
            SecondsSinceStart(line, Number(columns.Seconds, "s", MostSeconds, blank: null)),
            columns.State is int state ? fields[state].ToLowerInvariant() : "",
            [.. columns.Volts.Select(column => Number(column, "V", MostVolts, blank: double.NaN))],
            HasDuties ? [.. columns.Duties.Select(column => Number(column, "%", 100, blank: 0))] : new double[cells],
            LimitPercent: []);

        double Number(int column, string unit, double most, double? blank)
        {
            if (fields[column].Length == 0)
            {
                return blank ?? throw file.Problem(line, $"{_header[column]} is empty; fill it in, or delete the row");
            }

            string? problem = _numbers.Parse(fields[column], unit, out double value) ?? (Math.Abs(value) <= most
                ? null
                : $"is beyond {most} {unit}; a spreadsheet may have dropped its decimal point, so import the log again with '.' as the decimal mark");
            return problem is null ? value : throw file.Problem(line, $"{_header[column]}: {Words.Quoted(fields[column])} {problem}");
        }
    }

    private double SecondsSinceStart(long line, double logged)
    {
        bool goesBack = logged < _lastLogged;
        if (_lastLogged is not double last)
        {
            _offsetSeconds = -logged;
        }
        else if (goesBack && (_justRestarted || logged is < 0 or > MostSecondsAfterRestart))
        {
            throw file.Problem(line, $"seconds go back from {last} to {logged}, and not as at a restart; sort the rows by seconds, or keep one run to a file");
        }
        else if (goesBack)
        {
            // The board was down for no less than its new clock shows.
            _offsetSeconds += last;
            _restarts.Add((line, _offsetSeconds));
        }

        (_lastLogged, _justRestarted) = (logged, goesBack);
        return logged + _offsetSeconds;
    }
}
