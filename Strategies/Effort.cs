namespace CellBalancer.Strategies
{
    /// <summary>
    /// What a strategy asks for one cell: a share of the converter's full power, in ten-thousandths.
    /// Above zero it charges the cell, below zero it discharges it, and zero rests.
    /// </summary>
    public static class Effort
    {
        public const int Full = 10000;
        public const int Charge = Full;
        public const int Discharge = -Full;

        /// <summary>Discharge through the bleed resistor instead of the converter.</summary>
        public const int Bleed = int.MinValue;
    }
}
