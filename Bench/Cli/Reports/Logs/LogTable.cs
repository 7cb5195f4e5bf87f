using CellBench.Simulation;
using CsvHelper;

namespace CellBench.Cli;

/// <summary>A log's lines as fields, from its header on, without empty ones and comments.</summary>
internal static class LogTable
{
    private const string Separators = ",;\t|";

    /// <summary>Enough to pass a sep= line, a title and notes.</summary>
    private const int MostLinesAboveHeader = 50;

    private const int MostLineBytes = 1 << 16;

    public static IEnumerable<(long Line, string[] Fields)> Of(LogFile file)
    {
        // Counting separators would be misled by decimal commas, so the one is taken that gives a header.
        foreach (char separator in Separators)
        {
            if (Lines(file, separator).Take(MostLinesAboveHeader).Any(line => LogColumns.IsHeader(line.Fields)))
            {
                return Lines(file, separator).SkipWhile(line => !LogColumns.IsHeader(line.Fields));
            }
        }

        throw new BadInputException($"{file.Name}: has no header with the columns {LogColumns.SecondsName} and cell1_volts; give a CSV that monitor or simulate wrote with --trace");
    }

    private static IEnumerable<(long Line, string[] Fields)> Lines(LogFile file, char separator)
    {
        using CsvReader csv = CsvReader.Create(file.OpenText(), new CsvReaderOptions
        {
            Separator = separator,
            HasHeader = false,
            TrimWhitespace = true,
            TrackLineNumbers = true,
            MaxRecordSize = MostLineBytes,
        });
        while (Read(file, csv))
        {
            // A power cut can leave zeros after the last row.
            string[] fields = [.. Enumerable.Range(0, csv.FieldCount).Select(index => csv.GetString(index).Trim('\0', '\x1A', '\uFEFF', '\u200B').Trim())];
            if (fields.Any(field => field.Length > 0) && !IsComment(fields))
            {
                yield return (csv.LineNumber, fields);
            }
        }
    }

    // Not the library's own comments: a row that starts with a spreadsheet's #VALUE! must not vanish as one.
    private static bool IsComment(string[] fields) => fields[0] is ['#', ' ', ..] || (fields[0] is ['#', ..] && fields.Skip(1).All(field => field.Length == 0));

    private static bool Read(LogFile file, CsvReader csv)
    {
        try
        {
            return csv.Read();
        }
        catch (CsvFormatException error)
        {
            throw file.Problem(Math.Max(error.LineNumber, 1), "is not a row of a log: it is far too long, or a quote in it is never closed");
        }
    }
}
