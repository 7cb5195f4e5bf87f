using CellBench.Simulation;

namespace CellBench.Cli;

/// <summary>An event on the time axis.</summary>
/// <param name="IsFault">The firmware raised it, as opposed to its being done to the board.</param>
internal sealed record Mark(double Seconds, string Words, bool IsFault)
{
    public const int MostShown = 30;

    public static IReadOnlyList<Mark> Of(Scenario scenario, RunResult result) =>
    [
        .. scenario.Injections.Where(injection => injection.Seconds <= result.Seconds).Select(Injected)
            .Concat(result.Faults.Select(Raised)).OrderBy(mark => mark.Seconds),
    ];

    private static Mark Injected(Injection injection) =>
        new(injection.Seconds, $"injected {injection.Kind.Name}{(injection.Kind.TakesCell ? $":{injection.Cell + 1}" : "")}", IsFault: false);

    private static Mark Raised(RaisedFault fault) =>
        new(fault.Seconds, $"the firmware raised {fault.Name}{(fault.Cell is null ? "" : $" at {fault.Place} {fault.Cell}")}", IsFault: true);
}
