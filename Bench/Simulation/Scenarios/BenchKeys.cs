using CellBalancer.Firmware;

namespace CellBench.Simulation;

/// <summary>The keys that describe only the simulated pack and parts. The firmware skips them.</summary>
public static class BenchKeys
{
    public static readonly SettingTable Table = new(isBench: true);

    public static readonly NumberSetting Volts = List("volts", 4, -5, 25, "The cells at the start, from cell 1 up");
    public static readonly NumberSetting Soc = List("soc_percent", 4, 0, 100, "The same as states of charge");
    public static readonly NumberSetting Farads = List("farads", 3, 0.001, 100_000, "True capacitances, once or for each cell; else capacity_f");
    public static readonly NumberSetting MilliampHours = List("mah", 0, 10, 2_000_000, "True capacities, likewise; else capacity_mah");
    public static readonly NumberSetting Ohms = List("ohms", 6, 0, 10, "Series resistances, likewise; else usual for the size");
    public static readonly Setting Linear = Choice("linear", "no, yes", 0, "Plain capacitors instead of real supercapacitors");
    public static readonly NumberSetting Inductance = Number("inductance_uh", 3, 0.1, 50_000, null, "As built, if not as inductance_uh declares");
    public static readonly NumberSetting Leakage = Number("leakage_percent", 2, 0.05, 20, 2, "A transformer's leakage inductance");
    public static readonly NumberSetting PackSideOhms = Number("pack_side_ohms", 4, 0, 100, 0.1, "Switch and winding on the pack side");
    public static readonly NumberSetting CellSideOhms = Number("cell_side_ohms", 4, 0, 10, 0.03, "Switch and winding on the cell side");
    public static readonly NumberSetting LeadOhms = Number("lead_ohms", 4, 0, 10, 0.01, "Each wire from a tap to the board");
    public static readonly Setting Clamp = Choice("clamp", "zener, rcd", 0, "What takes the leakage energy");
    public static readonly NumberSetting ClampVolts = Number("clamp_volts", 1, 1, 2000, null, "zener: across the pack-side winding; else twice the highest voltage there");
    public static readonly NumberSetting SnubberOhms = Number("snubber_ohms", 0, 10, 1_000_000, 470, "rcd: its resistor");
    public static readonly NumberSetting SnubberMicrofarads = Number("snubber_uf", 3, 0.01, 10_000, 100, "rcd: its capacitor");
    public static readonly NumberSetting Magnetizing = Number("magnetizing_uh", 0, 10, 100_000, 700, "bus-capacitor: the magnetizing inductance");
    public static readonly NumberSetting BusMicrofarads = Number("bus_uf", 0, 1, 100_000, 470, "bus-capacitor: the bus");
    public static readonly NumberSetting AdcGain = Number("adc_gain_percent", 2, -15, 15, null, "The ESP32's gain error; else the seed draws one");
    public static readonly NumberSetting Temperature = Number("temperature_c", 1, -40, 125, 25, "At the thermistor");

    /// <summary>A number in its key's unit, or null if it is unset.</summary>
    public static double? Optional(this Settings settings, Setting setting) =>
        settings.Has(setting) ? settings[setting] / Scale(setting) : null;

    /// <summary>A number in its key's unit.</summary>
    public static double Number(this Settings settings, Setting setting) =>
        settings.Optional(setting) ?? throw new InvalidOperationException($"{setting.Key} is not set.");

    /// <summary>One number for each cell, in the key's unit, or null if it is unset.</summary>
    public static double[]? PerCell(this Settings settings, Setting setting, int cells) =>
        settings.Has(setting) ? [.. settings.Each(setting, cells).Select(value => value / Scale(setting))] : null;

    private static double Scale(Setting setting) => Math.Pow(10, ((NumberSetting)setting).Decimals);

    private static NumberSetting List(string name, int decimals, double least, double most, string meaning) =>
        Number(name, decimals, least, most, null, meaning, Traits.List);

    private static NumberSetting Number(string name, int decimals, double least, double most, double? usual, string meaning, Traits traits = Traits.None)
    {
        int Scaled(double value) => (int)Math.Round(value * Math.Pow(10, decimals));
        return (NumberSetting)Table.Add(new NumberSetting(
            SettingTable.BenchPrefix + name, decimals, Scaled(least), Scaled(most), usual is { } value ? Scaled(value) : Setting.NoDefault, traits, meaning));
    }

    private static Setting Choice(string name, string choices, int usual, string meaning) =>
        Table.Add(new ChoiceSetting(SettingTable.BenchPrefix + name, choices, usual, Traits.None, meaning));
}
