namespace CellBench.Circuit;

/// <summary>Two legs with a winding between them. Forward current leaves the dotted leg and returns to the other.</summary>
internal sealed record Bridge(Leg Dotted, Leg Undotted)
{
    /// <summary>The taps at the winding's two ends, and the number of body diodes in its loop.</summary>
    public (int DottedTap, int UndottedTap, int Diodes) Path(Switches closed, bool forward)
    {
        (int dottedTap, int dottedDiodes) = Dotted.Path(closed, outOfLeg: forward);
        (int undottedTap, int undottedDiodes) = Undotted.Path(closed, outOfLeg: !forward);
        return (dottedTap, undottedTap, dottedDiodes + undottedDiodes);
    }
}
