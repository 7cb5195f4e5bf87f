namespace CellBench.Circuit;

/// <param name="Henries">The magnetizing inductance, seen from this winding.</param>
/// <param name="OwnOhms">On the board, where the clamp's current passes too.</param>
/// <param name="LoopOhms">Off the board: leads and cells.</param>
internal sealed record Winding(bool IsPackSide, int Cell, double Henries, double OwnOhms, double LoopOhms, Clamp? Clamp)
{
    /// <summary>Passes a mean current into whatever this winding is wired across.</summary>
    public void Deliver(double amps, Flow flow)
    {
        if (IsPackSide)
        {
            flow.StringAmps += amps;
        }
        else
        {
            flow.CellAmps[Cell] += amps;
        }
    }
}
