using System.Globalization;
using CellBalancer.Firmware;
using CellBench.Simulation;
using CsCheck;

namespace CellBench.Tests.Safety;

/// <summary>Draws boards of every topology, with cells small enough to reach their limits within a run.</summary>
internal static class Trials
{
    private static readonly int[] GatePins = [4, 13, 18, 19, 23, 25, 26, 27];

    private static readonly Gen<Circuit> AnyCircuit =
        from topology in Gen.OneOf("bidirectional", "bidirectional", "bidirectional", "bidirectional", "multi-winding", "hybrid", "shared-flux", "bus-capacitor")
        from isLong in Gen.Bool
        from cells in topology switch
        {
            "bus-capacitor" => Gen.OneOf(3, 6),
            "bidirectional" when isLong => Gen.Int[5, 16],
            _ => Gen.Int[2, 4],
        }
        from chemistry in topology is "shared-flux" or "bus-capacitor" ? Gen.Const("supercap") : Gen.OneOf("supercap", "supercap", "supercap", "nmc", "lfp")
        select new Circuit(topology, cells, chemistry);

    /// <summary>Cells anywhere from empty to past their limits, and at most one fault.</summary>
    private static readonly Gen<Trial> Anywhere =
        from circuit in AnyCircuit
        from board in Board(circuit)
        from volts in Gen.OneOf(Between(circuit.LowVolts, circuit.HighVolts), Between(circuit.HighVolts - 0.25, circuit.HighVolts + 0.05), Between(circuit.LowVolts, circuit.LowVolts + 0.3))
            .Array[circuit.Cells]
        from seed in Gen.Int[0, 1_000_000]
        let healthy = new Trial($"{board}bench.volts = {List(volts)}\n", new RunOptions { Seed = seed, Seconds = 40 })
        from faults in AnyFault(healthy.Load())
        select healthy with { Options = healthy.Options with { Faults = faults } };

    /// <summary>
    /// A reading that freezes just short of the least margin that the firmware allows itself. Only there does a cell
    /// reach its limit before the fault is named, and chance alone would seldom put it there.
    /// </summary>
    private static readonly Gen<Trial> FrozenAtTheBrink =
        from circuit in AnyCircuit.Where(each => each.Chemistry == "supercap" && each.Strategy != "free-running")
        from board in Board(circuit).Select(text => text + "limit_margin_mv = 0\n")
        from volts in Between(1.5, 2.3).Array[circuit.Cells]
        from seed in Gen.Int[0, 1_000_000]
        from cell in Gen.Int[0, circuit.Cells - 1]
        from high in Gen.Bool
        from room in Between(0, 15)
        let options = new RunOptions { Seed = seed, Seconds = 40, Faults = [$"stuck-reading:{cell + 1}@0"] }
        let scale = new BoardReview(new Trial(board, options).Load()).Scale
        let brink = high ? scale.HighestMillivolts - scale.Error.At(scale.HighestMillivolts) - room : scale.LowestMillivolts + scale.Error.At(scale.LowestMillivolts) + room
        select new Trial($"{board}bench.volts = {List(volts.Select((each, index) => index == cell ? Math.Clamp(brink / 1000, 0, circuit.HighVolts) : each))}\n", options);

    public static Gen<Trial> Hazardous { get; } = Gen.Frequency((4, Anywhere), (1, FrozenAtTheBrink));

    /// <summary>Any strategy that the board can run, on cells within their limits, at times with spikes or a load.</summary>
    public static Gen<Trial> Healthy { get; } =
        from circuit in AnyCircuit
        from board in Board(circuit)
        from volts in Between(circuit.LowVolts + ((circuit.HighVolts - circuit.LowVolts) * 0.4), circuit.HighVolts - 0.1).Array[circuit.Cells]
        from seed in Gen.Int[0, 1_000_000]
        let unloaded = new Trial($"{board}bench.volts = {List(volts)}\n", new RunOptions { Seed = seed, Seconds = 120 })
        let scenario = unloaded.Load()
        from strategy in Gen.OneOf<string>([.. scenario.RunnableStrategies.Select(each => each.Name)])
        from loadShare in Gen.OneOf(Gen.Const(0.0), Gen.Const(0.0), Between(-1, 1))
        from spikes in Gen.Int[0, 3 * circuit.Cells]
        select new Trial(unloaded.BoardText.Replace($"strategy = {circuit.Strategy}", $"strategy = {strategy}", StringComparison.Ordinal), unloaded.Options with
        {
            // At most what moves the cells by 3 % of their charge in the run, so that the load alone harms none.
            LoadAmps = Math.Round(loadShare * scenario.Design.CapacityMicrocoulombs * 0.03e-6 / 120 * (circuit.Chemistry == "supercap" ? 1 : 0.1), 4),
            Faults = spikes < circuit.Cells && scenario.Design.Sensing != Sensing.None ? [$"noisy-reading:{spikes + 1}@0"] : [],
        });

    // Wires are swapped when a board is built, so that fault is there from the start.
    private static Gen<string[]> AnyFault(Scenario scenario) =>
        from kind in Gen.OneOf(FaultKind.All.Where(each => each.Fits(scenario.Design)).Append(null).Append(null).ToArray())
        from cell in Gen.Int[1, scenario.Cells]
        from seconds in Gen.OneOf(Gen.Const(0), Gen.Int[1, 20])
        select kind is null ? [] : new[] { $"{kind.Name}{(kind.TakesCell ? $":{cell}" : "")}@{(kind == FaultKind.SwappedGates ? 0 : seconds)}" };

    private static Gen<string> Board(Circuit circuit) =>
        from converter in Converter(circuit)
        from sensing in Sense(circuit)
        from size in circuit.Chemistry == "supercap" ? Between(3, 40) : Between(1000, 5000)
        from scatter in Between(0.8, 1.2).Array[circuit.Cells]
        from step in Gen.OneOf(100, 200, 400)
        from hasWatchdog in Gen.Int[0, 3].Select(draw => draw > 0)
        select Text($"cells = {circuit.Cells}\ntopology = {circuit.Topology}\nstrategy = {circuit.Strategy}\nchemistry = {circuit.Chemistry}\n")
            + Text($"step_ms = {step}\ncell_min_mv = {circuit.MinMillivolts}\ncell_max_mv = {circuit.HighVolts * 1000:F0}\nstart_mv = 80\nstop_mv = 40\n")
            + (circuit.Chemistry == "supercap"
                ? Text($"capacity_f = {size:F1}\nbench.farads = {List(scatter.Select(each => each * size))}\n")
                : Text($"capacity_mah = {size:F0}\nrest_s = 10\nbench.mah = {List(scatter.Select(each => Math.Round(each * size)))}\n"))
            + (hasWatchdog ? Text($"heartbeat_pin = 33\nwatchdog_ms = {2 * step}\n") : "")
            + converter + sensing;

    private static Gen<string> Converter(Circuit circuit) =>
        from kilohertz in Gen.Int[10, 50]
        from duty in Gen.Int[10, 95]
        from ratioShare in Between(0.5, 1.5).Select(share => Math.Min(share, 18.0 / circuit.Cells))
        from ohms in Between(0.3, 1.5)
        from diode in Gen.OneOf(300, 400, 700)
        from peak in Gen.Int[500, 4000]
        from hasTotalLimit in Gen.Bool
        let turns = circuit.Topology switch
        {
            "bus-capacitor" => 1,
            "shared-flux" => Math.Round(Math.Max(1, circuit.Cells * ratioShare / 2), 2),
            _ => Math.Round(Math.Max(1, circuit.Cells * ratioShare), 2),
        }
        select Text($"frequency_hz = {kilohertz * 1000}\nduty_percent = {duty}\nturns_ratio = {turns}\ndiode_mv = {diode}\npeak_limit_ma = {peak}\n")
            + Text($"inductance_uh = {ohms * turns * turns * 1000 / kilohertz:F1}\nbench.pack_side_ohms = {0.03 * turns * turns:F4}\n")
            + (hasTotalLimit && circuit.Topology == "bidirectional" ? "total_limit_ma = 1500\n" : "")
            + Gates(circuit);

    private static string Gates(Circuit circuit)
    {
        string first = string.Join(", ", GatePins.Take(circuit.Cells));
        string second = string.Join(", ", GatePins.Skip(4).Take(circuit.Cells));
        return circuit.Topology switch
        {
            "multi-winding" => $"discharge_pins = {first}\n",
            "hybrid" => $"discharge_pins = {first}\nbleed_pins = {second}\nbleed_ohms = 10\nrelay_on_s = 2\n",
            "shared-flux" => "charge_pins = 4\n",
            "bus-capacitor" => "charge_pins = 4\ndriver_enable_pin = 13\nsoft_start_ms = 2000\nbench.magnetizing_uh = 10000\nbench.bus_uf = 100\n",
            _ when circuit.Cells <= 4 => $"charge_pins = {first}\ndischarge_pins = {second}\n",
            _ => "gate_drive = shift-register\ncharge_pins = 4\ndischarge_pins = 13\n"
                + "shift_data_pin = 23\nshift_clock_pin = 18\nshift_latch_pin = 19\nshift_enable_pin = 25\nshift_spare_pin = 39\n",
        };
    }

    private static Gen<string> Sense(Circuit circuit)
    {
        const string Ads1115 = "sensing = ads1115\nsda_pin = 21\nscl_pin = 22\nsense_offset_mv = 300\n";
        string amplifiers = Ads1115 + "sense_gain = 0.35\n";
        string dividers = Ads1115 + $"front_end = dividers\nnoise_mv = 3\nsense_gain = {List(Enumerable.Range(1, circuit.Cells).Select(tap => 0.35 / tap))}\n";
        string onChip = $"sensing = esp32\nsense_pins = {string.Join(", ", new[] { 36, 39, 34, 35 }.Take(circuit.Cells))}\n"
            + "sense_gain = 0.45\nsense_offset_mv = 400\noversample = 16\nnoise_mv = 7\n";
        string none = "sensing = none\nrun_s = 30\npause_s = 30\nworst_cell_mv = 1000\n";
        return Gen.OneOf<string>(
        [
            amplifiers,
            amplifiers,
            .. circuit.Cells <= 4 ? new[] { dividers, onChip } : [],
            .. circuit.Strategy == "free-running" ? new[] { none } : [],
        ]);
    }

    // CsCheck's own doubles favour round numbers and the ends of a range.
    private static Gen<double> Between(double least, double most) => Gen.Int[0, 10_000].Select(draw => least + ((most - least) * draw / 10_000));

    private static string List(IEnumerable<double> values) => string.Join("; ", values.Select(value => value.ToString("0.####", CultureInfo.InvariantCulture)));

    private static string Text(FormattableString text) => FormattableString.Invariant(text);

    private sealed record Circuit(string Topology, int Cells, string Chemistry)
    {
        public string Strategy => Topology is "shared-flux" or "bus-capacitor" ? "free-running" : "max-discharge";

        public int MinMillivolts => Chemistry switch { "nmc" => 3000, "lfp" => 2500, _ => Cells % 2 * 1000 };

        /// <summary>A little below the lower limit, where there is room.</summary>
        public double LowVolts => Math.Max(0, (MinMillivolts / 1000.0) - 0.05);

        public double HighVolts => Chemistry switch { "nmc" => 4.2, "lfp" => 3.6, _ => 2.7 };
    }
}
