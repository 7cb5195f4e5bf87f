using CellBalancer.Drivers;
using CellBalancer.Firmware;

namespace CellBalancer.Tests
{
    /// <summary>The whole firmware on a fake chip, with a pack and a terminal.</summary>
    internal sealed class Rig : IPlatform, IDisplay
    {
        public readonly MemoryFiles Flash = new();
        public readonly Terminal Terminal = new();
        public readonly FakePin Heartbeat = new();
        public readonly FakePin FaultOutput = new();
        public readonly FakePin EnableInput = new() { High = true };
        public readonly string[] Display = new string[2];
        public readonly TinyPack Pack;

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

        public Peripherals Open(Wiring wiring) =>
            new() { Gates = Pack, CellInputs = Pack, Heartbeat = Heartbeat, FaultOutput = FaultOutput, EnableInput = EnableInput, Display = this };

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
