using System;
using CellBalancer.Drivers;
using CellBalancer.Strategies;

namespace CellBalancer.Firmware
{
    /// <summary>
    /// Keeps every cell between its limits. Each converter also moves the whole string, so it judges the board's plan
    /// by the net current in every cell, bystanders too. A cell at a limit may only be moved back.
    /// </summary>
    internal sealed class LimitGuard
    {
        private readonly Board _board;
        private readonly CellBounds _bounds;
        private readonly CellScale _scale;
        private readonly Approach _approach;

        // For each cell, the way in which the plan endangers it: 1 upwards, -1 downwards, or 0.
        private readonly int[] _danger;
        private bool _anyHigh;
        private bool _anyLow;

        /// <param name="scale">Null on an unsensed board, which cannot know where its cells are.</param>
        public LimitGuard(Board board, CellBounds bounds, CellScale scale)
        {
            _board = board;
            _bounds = bounds;
            _scale = scale;
            _approach = new Approach(scale, bounds);
            _danger = new int[bounds.Millivolts.Length];
        }

        // In the order of how little they change what the strategy asked for.
        private enum Remedy
        {
            RestOwnConverter,
            Escort,
            DropOtherCauses,
            DropAllCauses,
            None,
        }

        /// <summary>Plans the efforts on the board, and tells whether that plan is safe.</summary>
        public bool Allows(int[] effort)
        {
            _board.Plan(effort, _bounds);
            if (_scale == null)
            {
                return true;
            }

            _board.Throttle(_approach.Share(_board.Flow), _bounds);
            _anyHigh = false;
            _anyLow = false;
            for (int cell = 0; cell < _danger.Length; cell++)
            {
                bool high = _board.Flow.MostMicroamps[cell] > 0 && _bounds.HighMillivolts[cell] > _scale.HighestMillivolts;
                bool low = _board.Flow.LeastMicroamps[cell] < 0
                    && _bounds.LowMillivolts[cell] < (effort[cell] == Effort.Bleed ? _scale.LowestToBleedMillivolts : _scale.LowestMillivolts);
                _danger[cell] = high ? 1 : low ? -1 : 0;
                _anyHigh |= high;
                _anyLow |= low;
            }

            return !_anyHigh && !_anyLow;
        }

        /// <summary>Changes the efforts until their plan is safe. False if nothing of them could be kept.</summary>
        public bool Restrain(int[] effort)
        {
            Remedy remedy = _board.Can(Abilities.SelfSteering) ? Remedy.None : Remedy.RestOwnConverter;
            bool changed = false;
            while (!Allows(effort))
            {
                changed = true;
                if (remedy == Remedy.None)
                {
                    Array.Clear(effort, 0, effort.Length);
                    _board.Plan(effort, _bounds);
                    return false;
                }

                for (int cell = 0; cell < effort.Length; cell++)
                {
                    effort[cell] = Amended(remedy, effort[cell], _danger[cell]);
                }

                remedy++;
            }

            return !changed || _board.Flow.GrossMicroamps > 0;
        }

        private int Amended(Remedy remedy, int effort, int danger)
        {
            // Discharging one cell raises the rest of the string, and charging one lowers it.
            bool isCause = (effort < 0 && effort != Effort.Bleed && _anyHigh) || (effort > 0 && _anyLow);

            // A resistor takes the same charge without raising any other cell.
            int harmless = effort < 0 && _board.Can(Abilities.Bleed) ? Effort.Bleed : 0;
            return remedy switch
            {
                Remedy.RestOwnConverter => (danger > 0 && effort > 0) || (danger < 0 && effort < 0) ? 0 : effort,

                // The bystander's own converter takes away what the string puts in.
                Remedy.Escort => danger != 0 && _board.Can(Abilities.SeveralAtOnce) && !_board.Can(Abilities.Bleed) ? -danger * Effort.Full : effort,
                Remedy.DropOtherCauses => isCause && danger == 0 ? harmless : effort,
                _ => isCause ? harmless : effort,
            };
        }
    }
}
