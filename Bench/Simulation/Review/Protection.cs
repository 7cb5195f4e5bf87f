namespace CellBench.Simulation;

/// <summary>What a board can guard against.</summary>
public enum Protection
{
    DutyLimits,
    SnubberSurge,
    CellLimits,
    OpenWire,
    OpenTopTapAtPowerUp,
    StuckReading,
    DeadConverter,
    SwappedGates,
    Leak,
    BadReadings,
    LowPack,
    Hang,
    Temperature,
    PackCurrent,
    EnableInput,
    FaultOutput,
}
