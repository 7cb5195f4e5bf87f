using System;

namespace CellBalancer.Drivers
{
    /// <summary>The mean currents that the planned gates will cause. Above zero charges a cell.</summary>
    public sealed class ChargeFlow
    {
        /// <summary>The likely current from the cell's own converter or bleed resistor.</summary>
        public readonly int[] OwnMicroamps;

        /// <summary>The range of the cell's net current, with what all converters put through the string.</summary>
        public readonly int[] LeastMicroamps;
        public readonly int[] MostMicroamps;

        /// <summary>All converters' cell-side currents, whatever their direction. Zero when nothing is driven.</summary>
        public int GrossMicroamps;

        public ChargeFlow(int cells)
        {
            OwnMicroamps = new int[cells];
            LeastMicroamps = new int[cells];
            MostMicroamps = new int[cells];
        }

        public int LikelyMicroamps(int cell) => (LeastMicroamps[cell] + MostMicroamps[cell]) / 2;

        public void Clear()
        {
            Array.Clear(OwnMicroamps, 0, OwnMicroamps.Length);
            Array.Clear(LeastMicroamps, 0, LeastMicroamps.Length);
            Array.Clear(MostMicroamps, 0, MostMicroamps.Length);
            GrossMicroamps = 0;
        }
    }
}
