namespace CellBench.Cli;

internal enum GateUse
{
    Charge,
    Discharge,
    Bleed,
}
