namespace CellBench.Circuit;

/// <summary>What takes a flyback's leakage energy when its switch opens.</summary>
public enum ClampKind
{
    /// <summary>The switch avalanches.</summary>
    None,

    Rcd,
    Zener,
}
