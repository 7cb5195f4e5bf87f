using System.CommandLine;
using CellBench.Circuit;
using CellBench.Simulation;

namespace CellBench.Cli;

internal static class SpiceCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new ExampleCommand(
            "spice", "Prints a switching-level netlist, with the gates that the firmware chooses at the start", "cellbench spice supercap-4s --strategy combined --run");
        var options = new ScenarioOptions(command, runs: false);
        var run = new Option<bool>("--run") { Description = "Runs ngspice, and holds its cell currents against the model's" };
        command.Add(run);
        Option<bool> json = Json.OptionOf(command);
        command.SetAction(async (parsed, cancellation) =>
        {
            if (parsed.GetValue(json) && !parsed.GetValue(run))
            {
                throw new BadInputException("--json needs --run; a netlist is plain text");
            }

            Scenario scenario = options.Read(parsed);
            var point = OperatingPoint.Of(scenario);
            if (point.Drive.IsOff)
            {
                terminal.Complain($"warning: the firmware drives no gate on this pack ({point.State.Name}: {point.State.Words}); give another with --volts");
            }

            if (!parsed.GetValue(run))
            {
                terminal.Output.Write(Netlist.Write(point.Circuit, point.Drive, scenario.Title));
                return ExitStatus.Success;
            }

            SpiceVerdict verdict = await Task.Run(() => SpiceVerdict.Of(point, cancellation), cancellation);
            if (parsed.GetValue(json))
            {
                Json.Write(terminal.Output, verdict);
            }
            else
            {
                WriteTable(terminal, scenario.Title, point, verdict);
            }

            return verdict.Agrees ? ExitStatus.Success : ExitStatus.Failure;
        });
        return command;
    }

    private static void WriteTable(Terminal terminal, string title, OperatingPoint point, SpiceVerdict verdict)
    {
        terminal.Heading(title);
        terminal.Paragraph("Mean current into each cell");
        terminal.Output.WriteLine();
        var table = new PlainTable(2, "Cell", "Gate", "Voltage", "Model", "ngspice");
        foreach ((int index, Cell cell) in point.Circuit.Cells.Index())
        {
            table.Add($"{index + 1}", Gate(point.Drive, index), $"{cell.RestVolts:0.000} V", Milliamps(verdict.ModelAmps[index]), Milliamps(verdict.SpiceAmps[index]));
        }

        table.Write(terminal);
        terminal.Output.WriteLine();
        terminal.Paragraph(verdict.DifferencePercent is { } percent
            ? $"They {(verdict.Agrees ? "agree" : "DISAGREE")}: at most {percent:0.00} % of the largest current apart, where {SpiceVerdict.MostPercent} % is allowed."
            : "No gate is driven, so there is nothing to compare.");
        terminal.Paragraph(verdict.CoreReset ? "In ngspice, every core resets in every period." : "In ngspice, a core does NOT reset.");
    }

    private static string Milliamps(double amps) => $"{Math.Round(1000 * amps, 1) + 0.0:0.0} mA";

    private static string Gate(GateDrive drive, int cell) =>
        drive.Bleed[cell] ? "bleed"
        : drive.PulseDuty > 0 ? $"pulse {100 * drive.PulseDuty:0.0} %"
        : drive.ChargeDuty[cell] > 0 ? $"charge {100 * drive.ChargeDuty[cell]:0.0} %"
        : drive.DischargeDuty[cell] > 0 ? $"discharge {100 * drive.DischargeDuty[cell]:0.0} %"
        : "off";
}
