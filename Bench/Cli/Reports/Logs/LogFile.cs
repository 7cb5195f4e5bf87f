using System.Text;
using System.Text.Unicode;
using CellBench.Simulation;

namespace CellBench.Cli;

/// <summary>A log's bytes, and the text that they stand for.</summary>
internal sealed class LogFile(string name, byte[] bytes)
{
    /// <summary>A day of 16 cells at two rows a second is about 50 MB.</summary>
    public const int MostMegabytes = 128;

    private const int MostBytes = MostMegabytes * 1_000_000;
    private const int Windows1252 = 1252;

    public string Name => name;

    public byte[] Bytes => bytes;

    public static LogFile Open(string path)
    {
        try
        {
            using FileStream file = File.OpenRead(path);
            using var content = new MemoryStream(Checked(file.CanSeek ? file.Length : 0));
            byte[] block = new byte[1 << 16];
            for (int count; (count = file.Read(block)) > 0;)
            {
                // A pipe does not tell its size beforehand.
                Checked(content.Length + count);
                content.Write(block, 0, count);
            }

            return new LogFile(path, content.Length == content.Capacity ? content.GetBuffer() : content.ToArray());
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"{path}: {(Directory.Exists(path) ? "is a folder, not a log" : Path.Exists(path) ? $"cannot be read: {error.Message}" : "there is no such file")}");
        }

        int Checked(long length) => length <= MostBytes
            ? (int)length
            : throw new BadInputException($"{path}: is larger than the {MostMegabytes} MB that a log may be; keep fewer rows");
    }

    public TextReader OpenText()
    {
        // Without a mark, UTF-16 shows in the zero half of its first character.
        Encoding encoding = bytes switch
        {
            [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] => throw new BadInputException($"{name}: is a workbook or an archive; save the log as CSV"),
            [not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(Windows1252)!,
        };
        return new StreamReader(new MemoryStream(bytes, writable: false), encoding, detectEncodingFromByteOrderMarks: true);
    }

    public BadInputException Problem(long line, string words) => new($"{name}:{line}: {words}");
}
