using System.Text;
using CellBalancer.Drivers;
using CellBalancer.Firmware;
using CellBalancer.Strategies;
using CellBench.Circuit;
using CellBench.Simulation;

namespace CellBench.Cli;

/// <summary>A board file to start from: the converter, sensing and watchdog of supercap-4s, scaled to other cells and circuits.</summary>
internal sealed class NewBoard
{
    private const int FlybackHertz = 20_000;
    private const double CellSideMicrohenries = 22;
    private const double CellSideOhms = 0.05;
    private const int WatchdogMilliseconds = 1000;

    private readonly Topology _topology;
    private readonly Chemistry _chemistry;
    private readonly int _cells;
    private readonly CellPreset _cell;
    private readonly PinPlan _pins;

    /// <exception cref="BadInputException">No such board can be built.</exception>
    public NewBoard(Topology topology, Chemistry chemistry, int cells)
    {
        if (topology.Id == TopologyId.BusCapacitor && cells % SwitchTable.CellsPerModule != 0)
        {
            throw new BadInputException($"--cells {cells}: a bus-capacitor module takes three cells; use 3, 6, 9, 12 or 15");
        }

        (_topology, _chemistry, _cells, _cell, _pins) = (topology, chemistry, cells, CellPreset.Of(chemistry), new PinPlan(topology, cells));
    }

    private string ChemistryName => Keys.Chemistry.Format([(int)_chemistry]);

    private string StrategyName => _topology.Id switch
    {
        TopologyId.Bidirectional => _chemistry == Chemistry.Supercap && _cells <= 8 ? "fastest" : "least-loss",
        TopologyId.Hybrid when _chemistry != Chemistry.Lfp => "hybrid",
        TopologyId.MultiWinding or TopologyId.Hybrid => "max-discharge",
        _ => "free-running",
    };

    // A shared-flux secondary must reach its cell before the clamp diodes return the energy to the pack.
    private double Turns => _topology.Id switch
    {
        TopologyId.BusCapacitor => 1,
        TopologyId.SharedFlux => 0.7 * _cells,
        _ => _cells,
    };

    /// <summary>The thresholds and the margin depend on all the rest, so a first draft is reviewed for them.</summary>
    public string Write()
    {
        var review = new BoardReview(Scenario.Load(new BoardFile("new", Encoding.UTF8.GetBytes(Write(Keys.Stop.Default, Keys.LimitMargin.Default)))));

        // Where the circuit steers, its current fades with the spread, and the last millivolts take longest.
        double stop = Math.Max(1.2 * Math.Max(review.Scale.Error.SpreadMillivolts, review.Scale.StepMillivolts), _topology.Can(Abilities.SelfSteering) ? 20 : 0);
        return Write(RoundUp(stop, 5), RoundUp(Math.Max(review.HangMillivolts ?? 0, 30), 10));
    }

    private static int RoundUp(double value, int step) => (int)Math.Ceiling(value / step) * step;

    private string Write(int stopMillivolts, int marginMillivolts)
    {
        var text = new BoardText();
        text.Section(
            "A starting point. Put in the values of your own cells and parts, then run",
            "`cellbench check` and `cellbench compare` on this file. `cellbench keys` lists every key.");
        text.Put(Keys.Name, $"{_topology.Name}, {_cells} {ChemistryName} cells");
        text.Put(Keys.Cells, _cells);
        text.Put(Keys.Topology, _topology.Name);
        text.Put(Keys.Strategy, StrategyName);
        text.Put(Keys.Start, 2 * stopMillivolts);
        text.Put(Keys.Stop, stopMillivolts, "Spread at which it stops; no finer than the board can measure");
        if (StrategyName == "hybrid")
        {
            text.Put(Keys.SocStart, 3, "This strategy goes by state of charge instead: its start");
            text.Put(Keys.SocStop, 1.5);
        }

        text.Put(Keys.Step, _chemistry != Chemistry.Supercap ? 500 : _cells > 4 ? 200 : 100);
        WriteCells(text, marginMillivolts);
        WriteConverter(text);
        _pins.WriteGates(text);
        WriteSensing(text);
        WriteBench(text);
        return text.ToString();
    }

    private void WriteCells(BoardText text, int marginMillivolts)
    {
        text.Section("Cells. Take these from their datasheet.");
        text.Put(Keys.Chemistry, ChemistryName);
        text.Put(_cell.SizeKey, _cell.Size);
        text.Put(Keys.CellMin, _cell.MinMillivolts);
        text.Put(Keys.CellMax, _cell.MaxMillivolts);
        text.Put(Keys.LimitMargin, marginMillivolts);
        text.Put(Keys.PackMin, _cells * _cell.PackMinMillivolts);
        text.Put(Keys.BalanceAbove, _cell.BalanceAboveMillivolts);
        text.Put(Keys.Polarization, _cell.PolarizationMilliohms);
        text.Put(Keys.Rest, _cell.RestSeconds);
    }

    private void WriteConverter(BoardText text)
    {
        // The bus capacitor is driven by the difference between cells, so it needs far less inductance.
        bool isBus = _topology.Id == TopologyId.BusCapacitor;
        (int hertz, int dutyPercent, double microhenries) = isBus ? (50_000, 45, 1.5) : (FlybackHertz, 35, CellSideMicrohenries);
        double driveMillivolts = _cell.MaxMillivolts * (isBus ? 0.25 : _cells / Turns);

        // V d / (L f) at the ceiling, with the inductance at the low end of its tolerance.
        double peakMilliamps = driveMillivolts * dutyPercent / (microhenries * 1e-6 * hertz) / (100 - Keys.InductanceTolerance.Default);

        text.Section("Converter. The firmware's duty limits are only as true as these.");
        text.Put(Keys.Frequency, hertz);
        text.Put(Keys.Duty, dutyPercent);
        text.Put(Keys.LeastDuty, _topology.Can(Abilities.Discharge) ? 20 : null, "The least duty of soc-difference");
        text.Put(Keys.TurnsRatio, Turns);
        text.Put(Keys.Inductance, microhenries * Turns * Turns, isBus ? "The leakage inductance" : $"Of the pack-side winding: {microhenries} uH on the cell side");
        text.Put(Keys.Diode, 350, "Drop of a rectifier: a Schottky diode");
        text.Put(Keys.Efficiency, 70);
        text.Put(Keys.PeakLimit, RoundUp(1.05 * peakMilliamps, 500));
        if (_topology.Can(Abilities.Bleed))
        {
            text.Put(Keys.Bleed, 15, "Each bleed resistor");
            text.Put(Keys.RelayOn, _chemistry == Chemistry.Supercap ? 1 : 10, "How long a relay stays closed");
        }
    }

    private void WriteSensing(BoardText text)
    {
        text.Section("Sensing: a difference amplifier on each cell, and an ADS1115 for every four, from address 0x48.");
        text.Put(Keys.Sensing, "ads1115");
        text.Put(Keys.SdaPin, PinPlan.Sda);
        text.Put(Keys.SclPin, _pins.Scl);
        text.Put(Keys.SenseGain, _cell.SenseGain, "Volts at the ADC for each volt of a cell");
        text.Put(Keys.SenseOffset, 300);
        text.Put(Keys.SenseTolerance, 0.05);

        text.Section("An outside timer cuts the gate drivers when the heartbeat stops.");
        text.Put(Keys.HeartbeatPin, PinPlan.Heartbeat);
        text.Put(Keys.Watchdog, _chemistry == Chemistry.Supercap ? WatchdogMilliseconds : 1500);

        text.Section("Optional, beside a protection circuit");
        text.Offer(Keys.EnablePin, 34);
        text.Offer(Keys.ThermistorPin, 35);
    }

    private void WriteBench(BoardText text)
    {
        // An even slope, dealt out from both ends so that neighbours differ.
        double Volts(int cell) => Math.Round(
            double.Lerp(_cell.StartVolts.High, _cell.StartVolts.Low, (cell % 2 == 0 ? cell / 2 : _cells - 1 - (cell / 2)) / (_cells - 1.0)), 3);

        text.Section("The simulated pack and parts. The firmware skips these.");
        text.PutList(BenchKeys.Volts, Enumerable.Range(0, _cells).Select(Volts));
        text.Put(BenchKeys.CellSideOhms, CellSideOhms);
        text.Put(BenchKeys.PackSideOhms, 0.6 * CellSideOhms * Turns * Turns);
    }
}
