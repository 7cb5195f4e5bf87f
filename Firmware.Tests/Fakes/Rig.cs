using CellBalancer.Drivers;
using CellBalancer.Firmware;

namespace CellBalancer.Tests
{
    /// <summary>The whole firmware on a fake chip, with a pack and a terminal.</summary>
    internal sealed class Rig : IPlatform, IDisplay, IAnalogInputs
    {
        public readonly MemoryFiles Flash = new();
        public readonly Terminal Terminal = new();
        public readonly FakePin Heartbeat = new();
        public readonly FakePin FaultOutput = new();
        public readonly FakePin EnableInput = new() { High = true };
        public readonly string[] Display = new string[2];
        public readonly TinyPack Pack;

        /// <summary>At the pin of the thermistor or the current sensor.</summary>
        public int SensorMillivolts = 1250;

        private Device _device;
        private bool _restarting = true;

        /// <param name="boardFile">Null for a chip that was flashed without one.</param>
        public Rig(string boardFile)
        {
            Pack = new TinyPack(Clock);
            if (boardFile != null)
            {
                Flash.Flash(boardFile);
            }

            Run(5);
        }

        public static Rig Balancing => new(BoardText.FourCells);

        public static Rig Stopped => new(BoardText.With("auto_start = no"));

        public IClock Clock { get; } = new FakeClock();

        public IFileStore Files => Flash;

        public string State => _device.Station.State.Name;

        public Peripherals Open(Wiring wiring) => new()
        {
            Gates = Pack,
            CellInputs = Pack,
            Heartbeat = Heartbeat,
            FaultOutput = FaultOutput,
            EnableInput = EnableInput,
            Display = this,
            Thermistor = wiring.ThermistorPin == Esp32Pins.None ? null : this,
            PackCurrent = wiring.CurrentPin == Esp32Pins.None ? null : this,
        };

        public bool Sample(int[] microvolts)
        {
            microvolts[0] = SensorMillivolts * 1000;
            return true;
        }

        public ISerialLine OpenConsole() => Terminal;

        public void Show(int line, byte[] characters) => Display[line] = new LineReader(characters, characters.Length).Next();

        public void Restart() => _restarting = true;

        public void Run(int steps)
        {
            while (steps-- > 0)
            {
                if (_restarting)
                {
                    _restarting = false;
                    Pack.Mute();
                    _device = new Device(this);
                }

                _device.Step();
                _device.Idle();
            }
        }

        /// <summary>False if a simulated minute passes first.</summary>
        public bool RunsInto(string state)
        {
            for (int step = 0; step < 600 && State != state; step++)
            {
                Run(1);
            }

            return State == state;
        }

        /// <summary>Types a line, and returns the answer with '|' after each of its lines.</summary>
        public string Ask(string line)
        {
            Terminal.Type(line + "\n");
            do
            {
                Run(1);
            }
            while (!Terminal.AllRead || !_device.IsConsoleIdle);
            return Terminal.TakeScreen();
        }
    }
}
