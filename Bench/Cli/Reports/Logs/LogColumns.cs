using System.Text.RegularExpressions;
using CellBalancer.Firmware;

namespace CellBench.Cli;

/// <summary>Where a header has the columns that are drawn, whatever their order, letter case and blanks.</summary>
internal sealed partial class LogColumns
{
    public const string SecondsName = "seconds";

    private readonly string[] _keys;

    /// <exception cref="Simulation.BadInputException">A column is missing or doubled, or the log is of another pack.</exception>
    public LogColumns(LogFile file, long line, string[] header, int cells)
    {
        _keys = [.. header.Select(Key)];
        int logged = _keys.Select(key => VoltsKey().Match(key)).Where(match => match.Success).Select(match => int.Parse(match.Groups[1].ValueSpan, provider: null)).DefaultIfEmpty().Max();
        if (logged != cells && logged > 0)
        {
            throw file.Problem(line, $"the log has {logged} cells and the board has {cells}; name the board that the log came from");
        }

        Seconds = Required(SecondsName);
        State = Find("state");
        Strategy = Find(TraceWriter.StrategyColumn);
        Volts = [.. Enumerable.Range(1, cells).Select(cell => Required($"cell{cell}_volts"))];
        string[] duties = [.. Enumerable.Range(1, cells).Select(cell => $"cell{cell}_duty_percent")];
        Duties = duties.Any(name => Find(name) is not null) ? [.. duties.Select(Required)] : [];

        int Required(string name) => Find(name) ?? throw file.Problem(line, $"the header has no column {name}; restore it, as monitor wrote it");

        int? Find(string name) => (Array.IndexOf(_keys, Key(name)), Array.LastIndexOf(_keys, Key(name))) switch
        {
            (-1, _) => null,
            var (first, last) when first == last => first,
            var (first, last) => throw file.Problem(line, $"columns {first + 1} and {last + 1} are both {Words.Quoted(name)}; rename or delete one"),
        };
    }

    public int Seconds { get; }

    public int? State { get; }

    public int? Strategy { get; }

    public int[] Volts { get; }

    /// <summary>Empty for a log of voltages alone.</summary>
    public int[] Duties { get; }

    /// <summary>Up to the last that has a name: a spreadsheet may pad the header.</summary>
    public int Count => Array.FindLastIndex(_keys, key => key.Length > 0) + 1;

    public int PaddedCount => _keys.Length;

    public static bool IsHeader(string[] fields) => fields.Select(Key).Any(key => key == SecondsName || VoltsKey().IsMatch(key)) && fields.Length > 1;

    public bool IsRepeatedBy(string[] fields) => fields.Length > Seconds && Key(fields[Seconds]) == SecondsName && fields.Select(Key).SequenceEqual(_keys);

    private static string Key(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    [GeneratedRegex("^cell([0-9]{1,3})volts$")]
    private static partial Regex VoltsKey();
}
