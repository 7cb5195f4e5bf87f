namespace CellBench.Circuit;

/// <summary>A half bridge between two taps. On the bus side, tap 0 is the capacitor's minus and tap 1 its plus.</summary>
internal sealed record Leg(Switches Low, int LowTap, Switches High, int HighTap)
{
    /// <summary>Where the leg's current comes from or goes to. With both switches open, its direction picks a body diode.</summary>
    public (int Tap, int Diodes) Path(Switches closed, bool outOfLeg) =>
        (closed & Low) != 0 ? (LowTap, 0) : (closed & High) != 0 ? (HighTap, 0) : (outOfLeg ? LowTap : HighTap, 1);
}
