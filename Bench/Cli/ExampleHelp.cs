using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using CellBalancer.Strategies;

namespace CellBench.Cli;

/// <summary>The library's help, then the strategies where they can be chosen, then an example.</summary>
internal sealed class ExampleHelp(Terminal terminal, string firstExample) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        int status = new HelpAction { MaxWidth = Terminal.PageWidth }.Invoke(parseResult);
        Command command = parseResult.CommandResult.Command;
        if (command is RootCommand || command.Options.Any(option => option.Name == "--strategy"))
        {
            terminal.Output.WriteLine("Strategies:");
            Strategy[] strategies = StrategyCatalog.All();
            int width = strategies.Max(strategy => strategy.Name.Length);
            Array.ForEach(strategies, strategy => terminal.Paragraph($"  {strategy.Name.PadRight(width)}  {strategy.Summary}", indent: width + 4));
            terminal.Output.WriteLine();
        }

        terminal.Output.WriteLine("Example:");
        terminal.Output.WriteLine($"  {(command as ExampleCommand)?.Example ?? firstExample}");
        return status;
    }
}
