using System.Text.RegularExpressions;
using CellBalancer.Strategies;
using CellBench.Cli;

namespace CellBench.Tests.Cli;

public class HelpTests
{
    [Fact]
    public async Task Every_commands_help_ends_with_an_example_that_uses_its_own_options()
    {
        string listing = (await CellBenchRun.Of("--help")).Output.Split("Commands:")[1].Split("Strategies:")[0];
        string[] commands = [.. Regex.Matches(listing, @"^  (\w+)", RegexOptions.Multiline).Select(match => match.Groups[1].Value)];
        Assert.Contains("compare", commands);
        foreach (string command in commands)
        {
            string[] help = (await CellBenchRun.Of(command, "--help")).Output.Split("Example:", StringSplitOptions.TrimEntries);
            Assert.Contains($"cellbench {command}", help[1]);
            Assert.All(help[1].Split(' ').Where(word => word.StartsWith("--", StringComparison.Ordinal)), option => Assert.Contains($"  {option} ", help[0]));
        }
    }

    [Theory]
    [InlineData("--help")]
    [InlineData("simulate --help")]
    public async Task Help_lists_the_catalogs_strategies(string line)
    {
        CellBenchRun run = await CellBenchRun.Typed(line);
        Assert.Equal(0, run.Status);
        Assert.All(StrategyCatalog.All(), strategy => Assert.Contains($"\n  {strategy.Name}  ", run.Output));
    }

    [Fact]
    public async Task The_reference_page_is_what_the_tables_of_settings_say()
    {
        string page = File.ReadAllText(Repository.PathOf("docs", "board-files.md")).ReplaceLineEndings("\n");
        string tables = (await CellBenchRun.Typed("keys --markdown")).Output;
        Assert.True(
            page.EndsWith(KeysCommand.Marker + tables, StringComparison.Ordinal),
            "docs/board-files.md is out of date. Run: dotnet run --project Bench/Cli -- keys --update docs/board-files.md");
    }

    [Theory]
    [InlineData("Prose.\n" + KeysCommand.Marker, 0)]
    [InlineData("Prose.\n", 2)]
    public async Task Updating_a_page_keeps_its_prose(string text, int status)
    {
        using var folder = new ScratchFolder();
        string page = folder.Write("page.md", text);
        Assert.Equal(status, (await CellBenchRun.Of("keys", "--update", page)).Status);
        Assert.Equal(text + (status == 0 ? (await CellBenchRun.Typed("keys --markdown")).Output : ""), File.ReadAllText(page));
    }
}
