using CellBalancer.Firmware;
using CellBench.Simulation;

namespace CellBench.Cli;

/// <summary>A log that has been read through and found sound. Its rows are not kept: <see cref="Samples"/> reads them again.</summary>
internal sealed class LoggedRun
{
    private const double LongestDays = 14;

    private readonly LogFile _file;
    private readonly Scenario _scenario;
    private readonly List<Mark> _marks = [];

    /// <param name="scenario">Its --strategy picks from a trace of several, and its --seconds cuts the log short.</param>
    public LoggedRun(LogFile file, Scenario scenario)
    {
        (_file, _scenario) = (file, scenario);
        Recording = new Recording(scenario);
        LogReader reader = NewReader();
        Fault[] faults = Faults.All();
        string state = "";
        Sample? first = null;
        Sample? firstDriven = null;
        foreach (Sample sample in SamplesOf(reader))
        {
            Recording.Add(sample);
            first ??= sample.Volts.All(double.IsFinite) ? sample : null;
            firstDriven ??= sample.DutyPercent.Any(percent => percent != 0) ? sample : null;
            if (sample.State != state && faults.Any(fault => fault.Name == sample.State))
            {
                _marks.Add(new Mark(sample.Seconds, $"the log shows {sample.State}", IsFault: true));
            }

            state = sample.State;
            Rows++;
        }

        if (Rows < 2 || Recording.Seconds == 0)
        {
            string of = scenario.Options.Strategy is { } name ? $" of strategy {name}" : "";
            throw new BadInputException($"{file.Name}: has {Rows} rows{of}; it takes two, at different times, to draw");
        }

        Start = firstDriven ?? first;
        StartsWithGates = firstDriven is not null;
        StartVolts = (firstDriven?.Volts.All(double.IsFinite) == true ? firstDriven : first)?.Volts;
        (Strategy, HasDuties) = (reader.Strategy, reader.HasDuties);
        _marks.AddRange(reader.Restarts.Select(restart => new Mark(restart.Seconds, $"the log's clock goes back at line {restart.Line}, taken as a restart", IsFault: false)));
        Notes =
        [
            .. reader.Restarts.Take(Mark.MostShown).Select(restart => $"{file.Name}:{restart.Line}: the clock goes back, which is taken as a restart of the board"),
            .. reader.TornLine is long line ? new[] { $"{file.Name}:{line}: the last row is cut short, and is left out" } : [],
        ];
    }

    public string Name => Path.GetFileName(_file.Name);

    public Recording Recording { get; }

    public int Rows { get; }

    public string? Strategy { get; }

    public bool HasDuties { get; }

    /// <summary>The row at which a gate first runs, or else the first with voltages.</summary>
    public Sample? Start { get; }

    public bool StartsWithGates { get; }

    /// <summary>Null for a board that does not measure.</summary>
    public double[]? StartVolts { get; }

    public IReadOnlyList<Mark> Marks => _marks;

    public IReadOnlyList<string> Notes { get; }

    public IEnumerable<Sample> Samples() => SamplesOf(NewReader());

    private LogReader NewReader() => new(_file, _scenario.Cells, _scenario.Options.Strategy);

    private IEnumerable<Sample> SamplesOf(LogReader reader)
    {
        foreach (Sample sample in reader.Read().TakeWhile(sample => !(sample.Seconds > _scenario.Options.Seconds)))
        {
            if (_scenario.Options.Seconds is null && sample.Seconds > LongestDays * 86400)
            {
                throw new BadInputException($"{_file.Name}: runs to {sample.Seconds} s, past {LongestDays} days; check its seconds, or draw its start with --seconds");
            }

            // Until its first readings agree, a board streams zeros.
            bool isUnread = sample.Volts.All(volts => volts == 0) && sample.State == States.Measuring.Name;
            yield return isUnread ? sample with { Volts = [.. sample.Volts.Select(_ => double.NaN)] } : sample;
        }
    }
}
