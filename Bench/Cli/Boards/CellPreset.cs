using CellBalancer.Firmware;

namespace CellBench.Cli;

/// <summary>A common cell of each chemistry, for a new board to start from.</summary>
/// <param name="Size">Farads or milliampere-hours.</param>
/// <param name="PackMinMillivolts">For each cell of the pack.</param>
/// <param name="StartVolts">The lowest and the highest cell of the simulated pack.</param>
internal sealed record CellPreset(
    Setting SizeKey,
    int Size,
    int MinMillivolts,
    int MaxMillivolts,
    int PackMinMillivolts,
    int? BalanceAboveMillivolts,
    double PolarizationMilliohms,
    int RestSeconds,
    double SenseGain,
    (double Low, double High) StartVolts)
{
    public static CellPreset Of(Chemistry chemistry) => chemistry switch
    {
        Chemistry.Nmc => new(Keys.MilliampHours, 3000, 3000, 4200, 3200, null, 12, 30, 0.35, (3.80, 3.92)),
        Chemistry.Lfp => new(Keys.MilliampHours, 6000, 2500, 3650, 3000, 3400, 8, 90, 0.4, (3.42, 3.52)),
        _ => new(Keys.Farads, 25, 0, 2700, 250, null, 20, 3, 0.5, (2.1, 2.5)),
    };
}
