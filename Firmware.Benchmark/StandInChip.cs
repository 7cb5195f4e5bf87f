using System;
using CellBalancer.Drivers;
using CellBalancer.Firmware;

namespace CellBalancer.Benchmark
{
    /// <summary>A chip whose calls cost next to nothing and allocate nothing, so that what is measured is the firmware.</summary>
    internal sealed class StandInChip : IPlatform, IClock, IFileStore, ISerialLine
    {
        public readonly StandInPack Pack;
        public Action Waited;

        private readonly string _moreSettings;
        private byte[] _typed;

        public StandInChip(int cells, string strategy, int farads)
        {
            Pack = new StandInPack(cells, farads);
            _moreSettings = "cells = " + cells + "\nturns_ratio = " + cells + "\ninductance_uh = " + (10 * cells * cells)
                + "\nstrategy = " + strategy + "\ncapacity_f = " + farads + "\n"
                + (cells <= 4
                    ? "charge_pins = 4, 13, 18, 19\ndischarge_pins = 23, 25, 26, 27"
                    : "gate_drive = shift-register\ncharge_pins = 4\ndischarge_pins = 13\nshift_data_pin = 23\nshift_clock_pin = 18\n"
                        + "shift_latch_pin = 19\nshift_enable_pin = 25\nshift_spare_pin = 34");
        }

        public long Microseconds { get; private set; }

        public IClock Clock => this;

        public IFileStore Files => this;

        public void Type(string line) => _typed = Words.Utf8(line + "\n");

        public void Wait(int microseconds)
        {
            Microseconds += microseconds > 0 ? microseconds : 0;
            Waited?.Invoke();
        }

        public Peripherals Open(Wiring wiring) => new() { Gates = Pack, CellInputs = Pack };

        public ISerialLine OpenConsole() => this;

        public void Restart() => throw new NotSupportedException();

        public byte[] Read(string name) => name != SettingsStore.BoardFile ? null : Words.Utf8(
            "topology = bidirectional\ncell_min_mv = 0\ncell_max_mv = 2700\nfrequency_hz = 20000\nduty_percent = 40\npeak_limit_ma = 6000\n"
            + "sensing = ads1115\nsense_gain = 0.5\nsda_pin = 21\nscl_pin = 22\n" + _moreSettings);

        public void Write(string name, byte[] bytes) => throw new NotSupportedException("A fault latched, so the run measures nothing.");

        public int Read(byte[] buffer)
        {
            int count = _typed == null ? 0 : _typed.Length;
            _typed?.CopyTo(buffer, 0);
            _typed = null;
            return count;
        }

        public void Write(byte[] buffer, int count)
        {
        }
    }
}
