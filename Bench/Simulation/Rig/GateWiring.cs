using CellBalancer.Drivers;
using CellBalancer.Firmware;
using CellBalancer.Strategies;
using CellBench.Circuit;
using CellBench.VirtualEsp32;

namespace CellBench.Simulation;

/// <summary>From the chip's pins to the switches: shift registers, AND gates and the wires between.</summary>
internal sealed class GateWiring
{
    private readonly Esp32Chip _chip;
    private readonly Wiring _pins;
    private readonly Damage _damage;
    private readonly ShiftRegisterChain? _chain;
    private readonly bool _hasOnePulse;

    /// <param name="beforeChange">Called while the pins still read as they did.</param>
    public GateWiring(Esp32Chip chip, BoardDesign board, Damage damage, int seed, Action beforeChange)
    {
        _chip = chip;
        _pins = board.Wiring();
        _damage = damage;
        _hasOnePulse = board.Topology.Can(Abilities.SelfSteering);
        bool[] isGate = new bool[Esp32Pins.Count];
        foreach (int pin in _pins.ChargePins.Concat(_pins.DischargePins).Concat(_pins.BleedPins).Append(_pins.DriverEnablePin).Where(pin => pin >= 0))
        {
            isGate[pin] = true;
        }

        chip.BeforePinChange += pin =>
        {
            if (isGate[pin])
            {
                beforeChange();
            }
        };
        if (board.HasShiftRegisters)
        {
            _chain = new ShiftRegisterChain(chip, (board.Cells + 3) / 4, _pins.ShiftDataPin, _pins.ShiftClockPin, _pins.ShiftLatchPin, _pins.ShiftEnablePin, seed);
            _chain.BeforeChange += beforeChange;
        }
    }

    /// <param name="powered">Whether the watchdog lets the drivers run.</param>
    public void Read(GateDrive drive, bool powered)
    {
        drive.FrequencyHz = _chip.FrequencyOn(_pins.ChargePins.Length > 0 ? _pins.ChargePins[0] : _pins.DischargePins[0]);
        if (_hasOnePulse)
        {
            bool enabled = _pins.DriverEnablePin == Esp32Pins.None || _chip.DutyOn(_pins.DriverEnablePin) > 0;
            drive.PulseDuty = powered && enabled && !_damage.Dead.Contains(true) ? _chip.DutyOn(_pins.ChargePins[0]) : 0;
            return;
        }

        for (int cell = 0; cell < _pins.Cells; cell++)
        {
            bool passes = powered && _damage.Passes(cell);
            double charge = passes ? Duty(_pins.ChargePins, cell, 2 * cell) : 0;
            double discharge = passes ? Duty(_pins.DischargePins, cell, (2 * cell) + 1) : 0;
            (drive.ChargeDuty[cell], drive.DischargeDuty[cell]) = _damage.Swapped[cell] ? (discharge, charge) : (charge, discharge);
            drive.Bleed[cell] = passes && _pins.BleedPins.Length > 0 && _chip.DutyOn(_pins.BleedPins[cell]) > 0;
        }
    }

    /// <summary>Whether any gate is driven, even into a converter that is dead.</summary>
    public bool IsAnyDriven()
    {
        bool any = false;
        for (int cell = 0; cell < (_hasOnePulse ? 1 : _pins.Cells) && !any; cell++)
        {
            any = Duty(_pins.ChargePins, cell, 2 * cell) > 0 || Duty(_pins.DischargePins, cell, (2 * cell) + 1) > 0 || Duty(_pins.BleedPins, cell, 0) > 0;
        }

        return any;
    }

    private double Duty(int[] pins, int cell, int chainOutput) =>
        pins.Length == 0 ? 0 : _chain is null ? _chip.DutyOn(pins[cell]) : _chain.IsHigh(chainOutput) ? _chip.DutyOn(pins[0]) : 0;
}
