using System;
using CellBalancer.Firmware;

namespace CellBalancer.Benchmark
{
    /// <summary>The whole firmware, from the step in which it begins to balance.</summary>
    internal sealed class Run
    {
        public readonly StandInChip Chip;
        public readonly Device Device;

        public Run(int cells, string strategy, int farads)
        {
            Chip = new StandInChip(cells, strategy, farads);
            Device = new Device(Chip);
            for (int step = 0; step < 10 && !IsBalancing; step++)
            {
                Step();
            }

            if (!IsBalancing)
            {
                Console.WriteLine("The firmware does not balance: " + Device.Station.State.Words);
                throw new InvalidOperationException();
            }
        }

        public bool IsBalancing => Device.Station.State == States.Balancing;

        public void Step()
        {
            Device.Step();
            BetweenSteps();
        }

        public void BetweenSteps()
        {
            Device.Idle();
            Chip.Pack.Advance();
        }
    }
}
