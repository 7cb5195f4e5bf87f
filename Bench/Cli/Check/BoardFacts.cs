using System.Text.Json.Serialization;
using CellBalancer.Drivers;
using CellBalancer.Firmware;
using CellBench.Simulation;

namespace CellBench.Cli;

/// <summary>All that check says of a valid board. In snake case, these are its JSON fields.</summary>
internal sealed class BoardFacts(Scenario scenario)
{
    private readonly BoardReview _review = new(scenario);

    public string Name => scenario.Title;

    public string Topology => scenario.Design.Topology.Name;

    public string Chemistry => scenario.Firmware.Text(Keys.Chemistry);

    public int Cells => scenario.Cells;

    public string Strategy => scenario.Design.Strategy.Name;

    public string[] Strategies => [.. scenario.RunnableStrategies.Select(strategy => strategy.Name)];

    public WiringRow[] Wiring => [.. WiringRow.Of(scenario.Design)];

    public ConverterPoint[] Converter => field ??= [.. new ConverterRange(scenario, Error).Points()];

    /// <summary>The most by which a reading of a full cell can be wrong; null without sensing.</summary>
    [JsonPropertyName("error_mv")]
    public int? ErrorMillivolts => Error?.At(scenario.Firmware[Keys.CellMax]);

    [JsonPropertyName("error_between_cells_mv")]
    public int? ErrorBetweenCellsMillivolts => Error?.SpreadMillivolts;

    /// <summary>The readings between which a cell may be moved either way; null without sensing.</summary>
    [JsonPropertyName("usable_mv")]
    public int[]? UsableMillivolts => Error is null
        ? null
        : [_review.Scale.LowestMillivolts + Error.At(_review.Scale.LowestMillivolts), _review.Scale.HighestMillivolts - Error.At(_review.Scale.HighestMillivolts)];

    public bool Calibrated => scenario.Firmware.Has(Keys.CalibrationGain);

    public string[] Protections => [.. _review.Relevant.Where(_review.Has).Select(BoardReview.Describe)];

    /// <summary>Each missing protection, and why.</summary>
    public Dictionary<string, string> Lacks =>
        _review.Relevant.Where(protection => !_review.Has(protection)).ToDictionary(BoardReview.Describe, protection => _review.WhyLacking(protection)!);

    public string[] Warnings => [.. _review.Warnings()];

    private MeasuringError? Error => _review.Scale.Error;
}
