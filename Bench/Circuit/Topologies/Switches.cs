namespace CellBench.Circuit;

/// <summary>The eight switches of a bus-capacitor module.</summary>
[Flags]
public enum Switches
{
    None = 0,
    S1 = 1 << 0,
    S2 = 1 << 1,
    S3 = 1 << 2,
    S4 = 1 << 3,
    S5 = 1 << 4,
    S6 = 1 << 5,
    S7 = 1 << 6,
    S8 = 1 << 7,
}
