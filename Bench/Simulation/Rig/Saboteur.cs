using CellBalancer.Firmware;
using CellBench.Circuit;

namespace CellBench.Simulation;

/// <summary>Carries out a scenario's faults, each at its time.</summary>
internal sealed class Saboteur
{
    private const long AdcFailureMicroseconds = 5_000_000;

    private readonly Queue<Injection> _waiting;
    private readonly Scenario _scenario;
    private readonly Rig _rig;
    private readonly Damage _damage;
    private readonly SenseWiring _sense;
    private long _adcRecoversAt = long.MaxValue;

    public Saboteur(Scenario scenario, Rig rig, Damage damage, SenseWiring sense)
    {
        (_scenario, _rig, _damage, _sense) = (scenario, rig, damage, sense);
        _waiting = new Queue<Injection>(scenario.Injections);
        FindNext();
    }

    /// <summary>In microseconds; <see cref="long.MaxValue"/> when nothing is left to do.</summary>
    public long NextAt { get; private set; }

    public double LastStruckSeconds { get; private set; }

    public bool IsHung { get; set; }

    public bool IsResetDue { get; set; }

    public void StrikeNext()
    {
        LastStruckSeconds = NextAt / 1e6;
        if (NextAt == _adcRecoversAt)
        {
            _adcRecoversAt = long.MaxValue;
            _sense.SetFailure(null);
        }
        else
        {
            Strike(_waiting.Dequeue());
        }

        FindNext();
    }

    private void FindNext() =>
        NextAt = Math.Min(_adcRecoversAt, _waiting.TryPeek(out Injection? next) ? (long)Math.Round(next.Seconds * 1e6) : long.MaxValue);

    private void Strike(Injection injection)
    {
        (FaultKind kind, int cell, _) = injection;
        _damage.OpenTap[cell] |= kind == FaultKind.OpenWire;
        _damage.Noisy[cell] |= kind == FaultKind.NoisyReading;
        _damage.Dead[cell] |= kind == FaultKind.DeadConverter;
        _damage.Swapped[cell] |= kind == FaultKind.SwappedGates;
        IsHung |= kind == FaultKind.Hang;
        IsResetDue |= kind == FaultKind.Reset;
        if (kind == FaultKind.StuckReading)
        {
            _sense.Freeze(cell);
        }
        else if (kind == FaultKind.Leak)
        {
            _rig.Circuit.Cells[cell].LeakOhms = Math.Max(_rig.Circuit.Cells[cell].RestVolts, 0.1) / Math.Max(ConverterAmps(cell) / 2, 1e-6);
        }
        else if (kind == FaultKind.BusError || kind == FaultKind.BrownOut)
        {
            _adcRecoversAt = NextAt + AdcFailureMicroseconds;
            _sense.SetFailure(kind);
        }
        else if (kind == FaultKind.OpenThermistor || kind == FaultKind.ShortedThermistor)
        {
            _damage.ThermistorOhms = kind == FaultKind.OpenThermistor ? double.PositiveInfinity : 0;
        }
        else if (kind == FaultKind.Disable)
        {
            _rig.Chip.SetInputLevel(_scenario.Firmware[Keys.EnablePin], false);
        }
    }

    // At the board's duty ceiling, or at 40 % where that is higher: about where DCM ends on a level pack.
    private double ConverterAmps(int cell)
    {
        double duty = Math.Min(_scenario.Firmware.Number(Keys.Duty) / 100, _rig.Circuit.Parts.Topology == TopologyKind.MultiWinding ? 0.6 : 0.4);
        var drive = new GateDrive(_scenario.Cells) { FrequencyHz = _scenario.Firmware[Keys.Frequency], PulseDuty = duty };
        drive.DischargeDuty[cell] = duty;
        return _rig.Circuit.MeanCellAmps(drive).Max(Math.Abs);
    }
}
