namespace CellBench.VirtualEsp32;

/// <summary>The files of drive <c>I:\</c>, by their full paths. It has no folders here.</summary>
public sealed class Flash
{
    private const string Root = @"I:\";

    /// <summary>An estimate: one sector's erase, during which the firmware stands still and PWM runs on.</summary>
    private const int WriteMicroseconds = 50_000;

    private readonly Esp32Chip _chip;
    private readonly string? _folder;
    private readonly Dictionary<string, byte[]> _files = [];
    private long _bytesUntilPowerCut = long.MaxValue;

    internal Flash(Esp32Chip chip, string? folder)
    {
        _chip = chip;
        _folder = folder is null ? null : Directory.CreateDirectory(folder).FullName;
    }

    /// <summary>All that the firmware has written, which tells a test how many places there are to cut a save.</summary>
    public long BytesWritten { get; private set; }

    /// <summary>
    /// Power fails once this many more bytes are written, and leaves the file cut short. That is harsher than
    /// littlefs, but the file API promises no more.
    /// </summary>
    public void CutPowerAfter(long bytes)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(bytes);
        _bytesUntilPowerCut = bytes;
    }

    public bool Exists(string path) =>
        IsOnDrive(path) && (_folder is null ? _files.ContainsKey(NameOf(path)) : File.Exists(Path.Combine(_folder, NameOf(path))));

    public byte[] Read(string path)
    {
        if (!Exists(path))
        {
            throw new IOException($"There is no file {path}.");
        }

        return _folder is null ? [.. _files[NameOf(path)]] : File.ReadAllBytes(Path.Combine(_folder, NameOf(path)));
    }

    /// <summary>The firmware's write, which takes time and can be torn.</summary>
    public void Write(string path, byte[] bytes)
    {
        ArgumentNullException.ThrowIfNull(bytes);
        if (!_chip.IsRunning)
        {
            return;
        }

        int count = (int)Math.Min(bytes.Length, _bytesUntilPowerCut);
        Deploy(path, bytes.AsSpan(0, count));
        _chip.SpendUnlessIdeal(WriteMicroseconds);
        BytesWritten += count;
        _bytesUntilPowerCut -= count;
        if (_bytesUntilPowerCut == 0)
        {
            _chip.CutPower();
        }
    }

    /// <summary>Puts a file there from outside, as the flashing tool does.</summary>
    public void Deploy(string path, ReadOnlySpan<byte> bytes)
    {
        if (!IsOnDrive(path))
        {
            throw new IOException($"{path} is not a file directly under {Root}.");
        }

        if (_folder is null)
        {
            _files[NameOf(path)] = bytes.ToArray();
        }
        else
        {
            File.WriteAllBytes(Path.Combine(_folder, NameOf(path)), bytes);
        }
    }

    internal void CancelPowerCut() => _bytesUntilPowerCut = long.MaxValue;

    private static bool IsOnDrive(string? path) =>
        path is not null && path.StartsWith(Root, StringComparison.Ordinal)
        && NameOf(path) is not ("" or "." or "..") && !NameOf(path).AsSpan().ContainsAny('\\', '/', ':');

    private static string NameOf(string path) => path[Root.Length..];
}
