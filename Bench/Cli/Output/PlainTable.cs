using Spectre.Console;

namespace CellBench.Cli;

/// <summary>The one look of cellbench's tables. Cells are text, never markup.</summary>
internal sealed class PlainTable
{
    private const string Gap = "  ";

    private readonly Table _table = new Table().Border(new HeaderRule()).BorderColor(Color.Grey);

    /// <param name="words">How many columns hold words, on the left; the rest hold figures, on the right.</param>
    public PlainTable(int words, params string[] headers)
    {
        foreach ((int index, string header) in headers.Index())
        {
            _table.AddColumn(new TableColumn(new Text(header, new Style(decoration: Decoration.Bold)))
            {
                Alignment = index < words ? Justify.Left : Justify.Right,
                Padding = new Padding(index == 0 ? 0 : Gap.Length, 0, 0, 0),
            });
        }
    }

    public void Add(params IEnumerable<string> cells) => Add(cells.Select(cell => new Text(cell)));

    public void Add(params IEnumerable<Text> cells) => _table.AddRow(cells);

    public void Write(Terminal terminal) => terminal.Screen.Write(_table);

    private sealed class HeaderRule : TableBorder
    {
        public override string GetPart(Spectre.Console.Rendering.TableBorderPart part) =>
            part == Spectre.Console.Rendering.TableBorderPart.HeaderBottom ? "─" : "";
    }
}
