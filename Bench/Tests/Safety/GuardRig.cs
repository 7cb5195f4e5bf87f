using System.Text;
using CellBalancer.Drivers;
using CellBalancer.Firmware;
using CellBalancer.Strategies;
using CellBench.Tests.Robustness;

namespace CellBench.Tests.Safety;

/// <summary>
/// The firmware on a <see cref="GuardPack"/>, with a strategy that asks for what a test says. Guards back each other
/// up, so a test of one has to steer both the readings and the requests.
/// </summary>
internal sealed class GuardRig : IPlatform, IFileStore, ISerialLine, IAnalogInputs
{
    private readonly Dictionary<string, byte[]> _files = [];
    private readonly Queue<byte> _typed = [];
    private readonly StringBuilder _screen = new();
    private readonly Device _device;

    /// <param name="changes">To the plain one of <see cref="SampleBoards"/>.</param>
    public GuardRig(string changes, params double[] millivolts)
    {
        _files[SettingsStore.BoardFile] = SampleBoards.Bytes("sense_offset_mv = 300|" + changes);
        Pack = new GuardPack(millivolts);
        _device = new Device(this);
        Assert.Empty(Station.Problems);
        Pack.Build(Station.Settings);
        Station.Apply(Station.Settings, new Scripted(this));
    }

    public GuardPack Pack { get; }

    public Station Station => _device.Station;

    public Board Board => Station.Balancer.Board;

    public string State => Station.State.Name;

    public int[] Efforts { get; set; } = [];

    /// <summary>By the step's number. Unless set it keeps shrinking, so that progress is never in doubt.</summary>
    public Func<int, int> Imbalance { get; set; } = step => 1_000_000_000 - (step * 200_000);

    /// <summary>Otherwise the firmware scales a request down to the spread, and neither converts nor bleeds on a level pack.</summary>
    public bool OverstatesSpread { get; init; } = true;

    public int Steps { get; private set; }

    public Pin[] Relays { get; } = [new(), new(), new(), new()];

    public Pin EnableInput { get; } = new() { High = true };

    public Pin FaultOutput { get; } = new();

    /// <summary>At the pin of the thermistor or the current sensor.</summary>
    public double SensorMillivolts { get; set; } = 1250;

    /// <summary>Called at each write to flash, and at a restart: the loop stands still through both.</summary>
    public Action? Stalling { get; set; }

    public IEnumerable<string> FaultsRaised => Station.Faults.Entries.Where(entry => entry.TimesRaised > 0).Select(entry => entry.Fault.Name);

    IClock IPlatform.Clock => Pack;

    IFileStore IPlatform.Files => this;

    /// <summary>Five steps take the firmware from power-up to its first drive.</summary>
    public GuardRig Asking(params int[] efforts)
    {
        Efforts = efforts;
        return Run(5);
    }

    /// <summary>Ends just after a control step, with its gates running.</summary>
    public GuardRig Run(int steps, Action? beforeEach = null)
    {
        for (int step = 0; step < steps; step++)
        {
            beforeEach?.Invoke();
            _device.Idle();
            _device.Step();
            Steps++;
        }

        return this;
    }

    public GuardRig RunUntil(Func<bool> done, int mostSteps, Action? beforeEach = null)
    {
        for (int step = 0; step < mostSteps && !done(); step++)
        {
            Run(1, beforeEach);
        }

        Assert.True(done(), $"still {State} after {mostSteps} steps");
        return this;
    }

    public GuardRig RunInto(string state, int mostSteps, Action? beforeEach = null) => RunUntil(() => State == state, mostSteps, beforeEach);

    /// <summary>Returns the answer, before the next control step.</summary>
    public string Type(string line)
    {
        _screen.Clear();
        Array.ForEach(Encoding.ASCII.GetBytes(line + "\n"), _typed.Enqueue);
        _device.Idle();
        return _screen.ToString();
    }

    Peripherals IPlatform.Open(Wiring wiring) => new()
    {
        Gates = Pack,
        CellInputs = Pack,
        Relays = Relays,
        DriverEnable = new Pin(),
        EnableInput = EnableInput,
        FaultOutput = FaultOutput,
        Thermistor = wiring.ThermistorPin == Esp32Pins.None ? null : this,
        PackCurrent = wiring.CurrentPin == Esp32Pins.None ? null : this,
    };

    ISerialLine IPlatform.OpenConsole() => this;

    void IPlatform.Restart() => Stalling?.Invoke();

    byte[]? IFileStore.Read(string name) => _files.GetValueOrDefault(name);

    void IFileStore.Write(string name, byte[] bytes)
    {
        Stalling?.Invoke();
        _files[name] = bytes;
    }

    int ISerialLine.Read(byte[] buffer)
    {
        int count = 0;
        while (count < buffer.Length && _typed.Count > 0)
        {
            buffer[count++] = _typed.Dequeue();
        }

        return count;
    }

    void ISerialLine.Write(byte[] buffer, int count) => _screen.Append(Encoding.UTF8.GetString(buffer, 0, count));

    bool IAnalogInputs.Sample(int[] microvolts)
    {
        microvolts[0] = (int)(SensorMillivolts * 1000);
        return true;
    }

    internal sealed class Pin : IDigitalPin
    {
        public bool High { get; set; }

        public bool Read() => High;

        public void Write(bool high) => High = high;

        public void Toggle() => High = !High;
    }

    private sealed class Scripted(GuardRig rig) : Strategy("scripted", "asks for what a test says", Abilities.None, new ScriptedGoal(rig))
    {
        public override void Choose(Pack pack, int[] effort)
        {
            rig.Efforts.CopyTo(effort, 0);
            if (rig.OverstatesSpread)
            {
                (pack.Millivolts[0], pack.Millivolts[1]) = (0, 5000);
                pack.Locate();
            }
        }
    }

    private sealed class ScriptedGoal(GuardRig rig) : Goal
    {
        public override int Imbalance(Pack pack) => rig.Imbalance(rig.Steps);

        public override int StartAbove(Tuning tuning) => 1;

        public override int StopBelow(Tuning tuning) => 1;
    }
}
