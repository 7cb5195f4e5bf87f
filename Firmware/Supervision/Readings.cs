using CellBalancer.Strategies;

namespace CellBalancer.Firmware
{
    /// <summary>The readings that have been believed.</summary>
    public sealed class Readings
    {
        public readonly int[] Millivolts;

        /// <summary>The median of the last three. It lags a step, and no single spike shows in it.</summary>
        public readonly int[] SteadyMillivolts;

        /// <summary>The charge that the steady reading stands for.</summary>
        public readonly long[] Microcoulombs;

        private readonly CellScale _scale;
        private readonly int[] _before;

        public Readings(int cells, CellScale scale)
        {
            Millivolts = new int[cells];
            SteadyMillivolts = new int[cells];
            Microcoulombs = new long[cells];
            _before = new int[cells];
            _scale = scale;
        }

        public bool Any { get; private set; }

        /// <param name="afresh">The earlier readings say nothing about these.</param>
        public void Add(int[] millivolts, bool afresh)
        {
            for (int cell = 0; cell < millivolts.Length; cell++)
            {
                int now = millivolts[cell];
                int last = afresh ? now : Millivolts[cell];
                int steady = Integers.Median(now, last, _before[cell]);
                if (afresh || steady != SteadyMillivolts[cell])
                {
                    SteadyMillivolts[cell] = steady;
                    Microcoulombs[cell] = _scale.ChargeAt(steady);
                }

                _before[cell] = last;
                Millivolts[cell] = now;
            }

            Any = true;
        }
    }
}
