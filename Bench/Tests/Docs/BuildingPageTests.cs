using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using CellBalancer.Drivers;
using CellBalancer.Firmware;
using CellBench.Simulation;

namespace CellBench.Tests;

/// <summary>Holds docs/building.md and its drawings to the board file that they describe.</summary>
public partial class BuildingPageTests
{
    private static readonly BoardFile Board = BoardFile.Open(Repository.PathOf("boards", "supercap-4s.board"));
    private static readonly Scenario Shipped = Scenario.Load(Board);
    private static readonly string Page = File.ReadAllText(Repository.PathOf("docs", "building.md")).ReplaceLineEndings(" ");

    private static double Turns => Value(Keys.TurnsRatio);

    private static double CellSideMicrohenries => Value(Keys.Inductance) / (Turns * Turns);

    [Fact]
    public void The_pin_table_has_every_pin_of_the_board_file_and_no_other()
    {
        string[] wired = [.. PinLine().Matches(Shipped.Firmware.ToBoardFile()).Select(KeyAndPins).Order()];

        Assert.NotEmpty(wired);
        Assert.Equal(wired, PinRow().Matches(Page).Select(KeyAndPins).Order());
        Says($"| Console in | {Esp32Pins.ConsoleReceive} |");
        Says($"| Console out | {Esp32Pins.ConsoleTransmit} |");
        Says($"at {ConsoleLink.BaudRate} baud");
    }

    [Fact]
    public void The_converter_has_the_values_of_the_board_file()
    {
        double clampVolts = Shipped.Bench.Number(BenchKeys.ClampVolts);

        Says($"{Shipped.Cells} supercapacitors of {Value(Keys.Farads)} F, rated {Value(Keys.CellMax) / 1000} V");
        Says($"{Value(Keys.Inductance)} µH : {CellSideMicrohenries} µH within {Value(Keys.InductanceTolerance)} %, {Turns}:1");
        Says($"{Shipped.Bench.Number(BenchKeys.Leakage)} % leakage, for {Value(Keys.PeakLimit) / 1000} A peak at {Value(Keys.Frequency) / 1000} kHz");
        Says($"Schottky, {Value(Keys.Diode) / 1000} V");
        Says($"a {clampVolts} V clamp on the pack winding");
        Says($"a {clampVolts / Turns} V clamp on the cell winding");
        Says($"the {Value(Keys.Duty)} % duty ceiling");
    }

    [Fact]
    public void The_sensing_and_the_watchdog_have_the_values_of_the_board_file()
    {
        Says($"gain {Value(Keys.SenseGain)} within {Value(Keys.SenseTolerance)} %");
        Says($"the {Value(Keys.SenseOffset)} mV reference");
        Says($"{Shipped.Firmware.Text(Keys.Sensing).ToUpperInvariant()} at 0x{Ads1115.FirstAddress:X2}");
        Says($"the {Value(Keys.LimitMargin)} mV that `limit_margin_mv`");
        Says($"within {Value(Keys.Watchdog)} ms of the last heartbeat edge");
        Says($"toggles every {Value(Keys.Step)} ms");
        Says($"Below {Value(Keys.PackMin) / 1000} V of pack");
    }

    [Fact]
    public void The_drawings_have_the_values_of_the_board_file()
    {
        Shows("converter", $"T1, {Turns}:1");
        Shows("converter", $"{Value(Keys.Inductance)} µH");
        Shows("converter", $"{CellSideMicrohenries} µH");
        Shows("converter", $"Z1 {Shipped.Bench.Number(BenchKeys.ClampVolts)} V");
        Shows("sensing", $"U3 AD8278B, gain {Value(Keys.SenseGain)}");
        Shows("sensing", $"{Value(Keys.SenseOffset)} mV");
        Shows("sensing", $"GPIO {Value(Keys.SdaPin)}");
        Shows("sensing", $"GPIO {Value(Keys.SclPin)}");
        Shows("watchdog", $"GPIO {Value(Keys.HeartbeatPin)}");
        Shows("watchdog", $"an edge every {Value(Keys.Step)} ms");
    }

    [Fact]
    public void The_timer_outlasts_a_heartbeat_period_and_ends_within_the_watchdog_time()
    {
        // The capacitor's 5 %, and 15 % for the resistor and the chip.
        const double Tolerance = 0.2;
        double milliseconds = 1000 * double.Parse(TimerSeconds().Match(Page).Groups[1].Value, CultureInfo.InvariantCulture);

        Assert.InRange(milliseconds, 2 * Value(Keys.Step) / (1 - Tolerance), Value(Keys.Watchdog) / (1 + Tolerance));
    }

    [Fact]
    public void The_firmware_accepts_each_command_of_the_first_power_up_in_turn()
    {
        var board = new VirtualBoard(Scenario.Load(Board, new RunOptions { Volts = [2, 2, 2, 2] }));
        var answer = new StringBuilder();
        board.Rig.Chip.Uart.Sent += bytes => answer.Append(Encoding.UTF8.GetString(bytes));
        string steps = Page.Split("## ").Single(section => section.StartsWith("First power-up", StringComparison.Ordinal));
        string[] commands = [.. steps.Split('`').Where((_, index) => index % 2 == 1)];
        board.RunFor(1);

        Assert.Contains("start", commands);
        foreach (string command in commands)
        {
            answer.Clear();
            board.Rig.Chip.Uart.Feed(Encoding.UTF8.GetBytes(command + "\n"));
            board.RunFor(6);

            string text = answer.ToString();
            Assert.True(text.Split('\r', '\n').Contains("ok") && !text.Contains("fault:", StringComparison.Ordinal), $"{command}: {text}");
        }
    }

    private static double Value(Setting setting) => Shipped.Firmware.Number(setting);

    private static string KeyAndPins(Match match) => $"{match.Groups[1]} = {match.Groups[2]}";

    private static void Says(FormattableString words) => Assert.Contains(FormattableString.Invariant(words), Page, StringComparison.Ordinal);

    private static void Shows(string drawing, FormattableString label) => Assert.Contains(
        FormattableString.Invariant(label),
        XDocument.Load(Repository.PathOf("docs", "images", drawing + ".svg")).Descendants().Select(element => element.Value));

    [GeneratedRegex(@"^(\w+_pins?) = ([\d, ]+)", RegexOptions.Multiline)]
    private static partial Regex PinLine();

    [GeneratedRegex(@"\| `(\w+_pins?)` \| ([\d, ]+) \|")]
    private static partial Regex PinRow();

    [GeneratedRegex(@"R × C = ([\d.]+) s")]
    private static partial Regex TimerSeconds();
}
