using CellBench.Simulation;

namespace CellBench.Cli;

/// <summary>A log, and the simulation of its board on the log's clock. The two are lined up where a gate first runs in each.</summary>
internal sealed class Overlay
{
    /// <summary>The simulation outlasts the log by more than any control step, so that the last row has a step on each side.</summary>
    private const double OverrunSeconds = 2;

    private const double LongestLeadSeconds = 70;

    private Sample? _before;

    /// <param name="given">Its own --volts or --soc stand instead of the log's voltages.</param>
    public Overlay(LoggedRun log, Scenario given, CancellationToken cancellation = default)
    {
        Log = log;
        StartsFromLog = given.Options is { Volts: null, SocPercent: null } && log.StartVolts is not null;
        Scenario = ScenarioOf(log, given);
        Model = new Recording(Scenario);
        Difference = new Recording(Scenario);
        Cells = [.. Enumerable.Range(0, Scenario.Cells).Select(_ => new CellDifference())];

        double shiftSeconds = (log.Start?.Seconds ?? 0) - (log.StartsWithGates ? SecondsToFirstGate(Scenario) : 0);
        Scenario timed = Scenario with { Options = Scenario.Options with { Seconds = log.Recording.Seconds - shiftSeconds + OverrunSeconds } };
        using IEnumerator<Sample> rows = log.Samples().GetEnumerator();
        bool hasRow = rows.MoveNext();
        RunResult result = new Simulator(timed).Run(AfterStep, cancellation);
        Marks =
        [
            .. Mark.Of(Scenario, result).Select(mark => mark with { Seconds = Math.Max(mark.Seconds + shiftSeconds, 0), Words = $"in the model, {mark.Words}" })
                .Concat(log.Marks).Where(mark => mark.Seconds <= log.Recording.Seconds).OrderBy(mark => mark.Seconds),
        ];

        void AfterStep(VirtualBoard board)
        {
            Sample step = Sample.Of(board) with { Seconds = board.Rig.Seconds + shiftSeconds };
            for (; hasRow && rows.Current.Seconds <= step.Seconds; hasRow = rows.MoveNext())
            {
                Compare(rows.Current, _before ?? step, step);
            }

            if (!(_before?.Seconds > log.Recording.Seconds))
            {
                Model.Add(step with { Seconds = Math.Clamp(step.Seconds, 0, log.Recording.Seconds) });
            }

            _before = step;
        }
    }

    public LoggedRun Log { get; }

    public Scenario Scenario { get; }

    public bool StartsFromLog { get; }

    public Recording Model { get; }

    /// <summary>Its voltages are the log's less the model's.</summary>
    public Recording Difference { get; }

    public IReadOnlyList<CellDifference> Cells { get; }

    public IReadOnlyList<Mark> Marks { get; }

    private static double SecondsToFirstGate(Scenario scenario)
    {
        VirtualBoard board = new Simulator(scenario with { Options = scenario.Options with { Seconds = null }, Injections = [] }).Board;
        for (board.Step(); board.Rig.Drive.IsOff && board.Rig.Seconds < LongestLeadSeconds; board.Step())
        {
            board.Idle();
        }

        return board.Rig.Drive.IsOff ? 0 : board.Rig.Seconds;
    }

    private Scenario ScenarioOf(LoggedRun log, Scenario given)
    {
        try
        {
            return Scenario.Load(given.File, given.Options with
            {
                Strategy = given.Options.Strategy ?? log.Strategy,
                Volts = StartsFromLog ? log.StartVolts : given.Options.Volts,
            });
        }
        catch (BadInputException problem)
        {
            throw new BadInputException($"{log.Name}: this board cannot be simulated as the log starts; name its own board, or give --volts or --strategy", problem.Message);
        }
    }

    private void Compare(Sample row, Sample before, Sample after)
    {
        double share = after.Seconds > before.Seconds ? (row.Seconds - before.Seconds) / (after.Seconds - before.Seconds) : 1;
        double[] volts = [.. row.Volts.Select((logged, cell) => logged - double.Lerp(before.Volts[cell], after.Volts[cell], share))];
        Difference.Add(row with { Volts = volts });
        for (int cell = 0; cell < volts.Length; cell++)
        {
            Cells[cell].Add(row.Seconds, volts[cell]);
        }
    }
}
