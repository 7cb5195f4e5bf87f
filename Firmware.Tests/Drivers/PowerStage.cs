using CellBalancer.Drivers;

namespace CellBalancer.Tests
{
    /// <summary>A board on fake pins. It starts as the circuit of Wang et al., with limits wide enough that only DCM binds.</summary>
    internal sealed class PowerStage
    {
        public readonly ConverterSpec Spec = new()
        {
            FrequencyHertz = 10000,
            DutyCeiling = 9500,
            TurnsRatioThousandths = 2000,
            PackSideNanohenries = 100000,
            LeastEfficiencyPercent = 70,
            DcmMarginPercent = 10,
            PeakLimitMilliamps = 100000,
        };

        public readonly FakeClock Clock = new();
        public readonly FakePin Enable = new();
        public readonly IDigitalPin[] Relays = { new FakePin(), new FakePin() };
        public readonly FakeGates Gates;
        public readonly CellBounds Bounds;
        public bool Proved = true;

        private readonly TopologyId _topology;
        private Board _board;

        public PowerStage(TopologyId topology, params int[] millivolts)
        {
            _topology = topology;
            Spec.Cells = millivolts.Length;
            Gates = new FakeGates(Spec.Cells);
            Bounds = new CellBounds(Spec.Cells);
            for (int cell = 0; cell < Spec.Cells; cell++)
            {
                Bounds.Set(cell, millivolts[cell], millivolts[cell], millivolts[cell]);
            }
        }

        /// <summary>Made at first use, so that a test can change <see cref="Spec"/> before.</summary>
        public Board Board => _board ??= CreateBoard();

        /// <summary>One control step. Returns the duties on the gates.</summary>
        public int[] Step(params int[] effort)
        {
            Board.Mute();
            Board.Plan(effort, Bounds);
            Board.Drive();
            return Gates.Duty;
        }

        private Board CreateBoard()
        {
            Board board = Topology.All()[(int)_topology].CreateBoard(Spec, new Peripherals { Gates = Gates, Relays = Relays, DriverEnable = Enable }, Clock);
            for (int cell = 0; Proved && cell < Spec.Cells; cell++)
            {
                board.Prove(cell);
            }

            return board;
        }
    }
}
