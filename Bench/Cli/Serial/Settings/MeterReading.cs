using System.Globalization;
using System.Text.RegularExpressions;
using CellBalancer.Firmware;

namespace CellBench.Cli;

/// <summary>A cell's voltage as a person copies it from a multimeter.</summary>
internal static partial class MeterReading
{
    private const int MostMillivolts = 20_000;

    /// <summary>Millivolts, or null with what is wrong. Without a unit the text is volts, so its comma is a decimal one.</summary>
    public static int? Parse(string text, out string? error)
    {
        Match match = Pattern().Match(text);
        if (!match.Success)
        {
            error = $"{Words.Quoted(text.Trim())} is not a reading; write it like 2.415, 2,415 V or 2415 mV";
            return null;
        }

        decimal number = decimal.Parse(match.Groups["number"].Value.Replace(',', '.'), CultureInfo.InvariantCulture);
        decimal millivolts = Math.Round(match.Groups["milli"].Success ? number : number * 1000, MidpointRounding.AwayFromZero);
        error = millivolts > MostMillivolts ? $"{Words.Quoted(text.Trim())} is over {MostMillivolts / 1000} V; after millivolts, write mV" : null;
        return error is null ? (int)millivolts : null;
    }

    [GeneratedRegex(@"^\s*\+?(?<number>[0-9]{1,9}([.,][0-9]{0,18})?|[.,][0-9]{1,18})\s*((?<milli>m)?v)?\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex Pattern();
}
