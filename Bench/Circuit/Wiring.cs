namespace CellBench.Circuit;

/// <summary>The parts as fitted to one pack.</summary>
internal sealed class Wiring(Parts parts, IReadOnlyList<Cell> cells, IReadOnlyList<double>? inductanceScale)
{
    public Parts Parts => parts;

    public int CellCount => cells.Count;

    /// <summary>The resistance outside the board, in the loop through the whole string.</summary>
    public double PackLoopOhms => cells.Sum(cell => cell.Spec.SeriesOhms) + (2 * parts.LeadOhms);

    /// <summary>The resistance outside the board, in the loop through one cell.</summary>
    public double CellLoopOhms(int cell) => cells[cell].Spec.SeriesOhms + (2 * parts.LeadOhms);

    public double PackSideHenries(int transformer)
    {
        bool scaled = inductanceScale is not null && transformer < inductanceScale.Count;
        return parts.MagnetizingHenries * (scaled ? Require.Positive(inductanceScale![transformer]) : 1);
    }

    public double CellSideHenries(int transformer) => PackSideHenries(transformer) / (parts.TurnsRatio * parts.TurnsRatio);
}
