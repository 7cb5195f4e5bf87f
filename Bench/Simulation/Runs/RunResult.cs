using System.Text.Json.Serialization;

namespace CellBench.Simulation;

/// <summary>
/// How a run ended. But for <see cref="Balanced"/>, <see cref="State"/>, <see cref="Reason"/> and the faults,
/// all is measured on the circuit. In snake case, these are cellbench's JSON fields.
/// </summary>
public sealed record RunResult
{
    public required string Strategy { get; init; }

    public required string State { get; init; }

    /// <summary>The state in words; for a fault, with its place and what to do.</summary>
    public required string Reason { get; init; }

    public required bool Balanced { get; init; }

    public required double Seconds { get; init; }

    public required IReadOnlyList<double> FinalVolts { get; init; }

    public required IReadOnlyList<double> FinalSocPercent { get; init; }

    [JsonPropertyName("spread_mv")]
    public double SpreadMillivolts => 1000 * (FinalVolts.Max() - FinalVolts.Min());

    public required double HighestVolts { get; init; }

    public required double LowestVolts { get; init; }

    public required double JoulesLost { get; init; }

    public required double PeakAmps { get; init; }

    /// <summary>An estimate of the surge that refills an idle RCD snubber after a pause, which no duty limit bounds.</summary>
    public required double InrushAmps { get; init; }

    public required long CcmPeriods { get; init; }

    public required long ShootThroughPeriods { get; init; }

    public required double SwitchingSeconds { get; init; }

    public required double LastSwitchingSeconds { get; init; }

    public required int Starts { get; init; }

    public required IReadOnlyList<RaisedFault> Faults { get; init; }

    public required bool FaultStands { get; init; }

    /// <summary>The program had stopped, so <see cref="State"/> is the last that it knew.</summary>
    public required bool Hung { get; init; }

    [JsonIgnore]
    public bool Succeeded => Balanced && !FaultStands && !Hung;
}
