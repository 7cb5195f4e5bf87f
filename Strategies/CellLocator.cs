namespace CellBalancer.Strategies
{
    /// <summary>
    /// Finds the highest and the lowest cell in one pass. A tie goes to the cell nearest the pack's negative end,
    /// so in a level pack both are the first cell.
    /// </summary>
    public sealed class CellLocator
    {
        public int Highest;
        public int Lowest;

        public void Locate(int[] millivolts)
        {
            int highest = 0;
            int lowest = 0;
            for (int cell = 1; cell < millivolts.Length; cell++)
            {
                if (millivolts[cell] > millivolts[highest])
                {
                    highest = cell;
                }
                else if (millivolts[cell] < millivolts[lowest])
                {
                    lowest = cell;
                }
            }

            Highest = highest;
            Lowest = lowest;
        }
    }
}
