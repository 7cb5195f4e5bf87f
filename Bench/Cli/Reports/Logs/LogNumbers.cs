using System.Globalization;
using System.Text.RegularExpressions;

namespace CellBench.Cli;

/// <summary>Numbers as a spreadsheet of any locale writes them. The first one with a decimal mark settles the mark for its file.</summary>
internal sealed partial class LogNumbers
{
    private char? _decimalMark;

    /// <summary>Null, or else why the text is not a number.</summary>
    public string? Parse(string text, string unit, out double value)
    {
        text = (text.EndsWith(unit, StringComparison.OrdinalIgnoreCase) ? text[..^unit.Length] : text).TrimEnd().TrimStart('\'').Replace('\u2212', '-');
        if (ClearlyGrouped().Match(text) is { Success: true } grouped)
        {
            text = text.Replace(grouped.Groups["group"].Value, "");
        }

        if (!double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out value) || !double.IsFinite(value))
        {
            return "is not a plain number; write it like 2.5, -2.5 or 2,5";
        }

        char? mark = text.Contains(',') ? ',' : text.Contains('.') ? '.' : null;
        _decimalMark ??= mark;
        return mark is null || mark == _decimalMark
            ? null
            : $"has '{mark}' where earlier numbers have '{_decimalMark}', so either could be grouping thousands; save all with one decimal mark and no grouping";
    }

    /// <summary>Thousands set off by a blank or an apostrophe, or by one mark with the other as the decimal mark.</summary>
    [GeneratedRegex(@"^-?\d{1,3}(?:(?<group>[\s'’])\d{3}(?:\k<group>\d{3})*(?:[.,]\d+)?|(?:(?<group>,)\d{3})+\.\d+|(?:(?<group>\.)\d{3})+,\d+)$")]
    private static partial Regex ClearlyGrouped();
}
