using CellBalancer.Firmware;

namespace CellBench.Simulation;

/// <summary>A board file's bytes, which only the firmware's own parser reads.</summary>
/// <param name="Name">What messages call it.</param>
public sealed record BoardFile(string Name, byte[] Bytes)
{
    private const string Extension = ".board";

    public static IReadOnlyList<string> ShippedNames { get; } =
        [.. typeof(BoardFile).Assembly.GetManifestResourceNames().Select(name => name[..^Extension.Length]).Order(StringComparer.Ordinal)];

    /// <summary>A file, or else a shipped board of that name.</summary>
    public static BoardFile Open(string pathOrName)
    {
        string name = Path.GetFileName(pathOrName).ToLowerInvariant();
        name = name.EndsWith(Extension, StringComparison.Ordinal) ? name[..^Extension.Length] : name;
        if (!File.Exists(pathOrName) && ShippedNames.Contains(name) && Path.GetDirectoryName(pathOrName) is "" or "boards")
        {
            return Shipped(name);
        }

        try
        {
            using FileStream file = File.OpenRead(pathOrName);
            return Read(pathOrName, file) is { Bytes.Length: > 0 } board
                ? board
                : throw new BadInputException($"{pathOrName}: is empty; `cellbench new` writes a board file to start from");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException(Path.Exists(pathOrName)
                ? $"{pathOrName}: {(Directory.Exists(pathOrName) ? "is a folder, not a board file" : $"cannot be read: {error.Message}")}"
                : $"{pathOrName}: there is no such file, nor a shipped board; those are {string.Join(", ", ShippedNames)}");
        }
    }

    public static BoardFile Shipped(string name)
    {
        using Stream stream = typeof(BoardFile).Assembly.GetManifestResourceStream(name + Extension)
            ?? throw new ArgumentException($"No board is called {name}.", nameof(name));
        return Read(name + Extension, stream);
    }

    // One byte past the limit is enough for the parser to refuse a file of any size.
    private static BoardFile Read(string name, Stream stream)
    {
        byte[] bytes = new byte[Draft.MostFileBytes + 1];
        return new BoardFile(name, bytes[..stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false)]);
    }
}
