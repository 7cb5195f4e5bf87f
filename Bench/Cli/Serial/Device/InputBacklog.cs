using System.Threading.Channels;

namespace CellBench.Cli;

/// <summary>Input that a virtual board has yet to take, read ahead on a thread of its own. It always ends with a line end.</summary>
internal sealed class InputBacklog
{
    private const int ChunkBytes = 4096;

    // Enough for a script that writes all its commands before it reads any answer.
    private const int MostChunks = 4096;

    private readonly Channel<ReadOnlyMemory<byte>> _chunks = Channel.CreateBounded<ReadOnlyMemory<byte>>(MostChunks);
    private ReadOnlyMemory<byte> _chunk;

    public InputBacklog(Stream input) => OwnThread.Run(() => ReadAhead(input));

    public bool IsSpent => _chunk.IsEmpty && _chunks.Reader.Completion.IsCompleted;

    /// <summary>Counts each chunk behind the present one as a single byte.</summary>
    public int LeastBytes => _chunk.Length + _chunks.Reader.Count;

    private static ReadOnlySpan<byte> LineEnds => "\r\n"u8;

    /// <summary>What has come of the next line, with the line ends after it.</summary>
    public ReadOnlySpan<byte> PeekLine()
    {
        if (_chunk.IsEmpty)
        {
            _chunks.Reader.TryRead(out _chunk);
        }

        ReadOnlySpan<byte> bytes = _chunk.Span;
        int end = bytes.IndexOfAny(LineEnds);
        int ends = end < 0 ? -1 : bytes[end..].IndexOfAnyExcept(LineEnds);
        return ends < 0 ? bytes : bytes[..(end + ends)];
    }

    public void Drop(int bytes) => _chunk = _chunk[bytes..];

    private static int Read(Stream input, byte[] buffer)
    {
        try
        {
            return input.Read(buffer);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ObjectDisposedException)
        {
            // A terminal that hangs up ends its input with an error.
            return 0;
        }
    }

    private bool ReadAhead(Stream input)
    {
        byte[] buffer = new byte[ChunkBytes];
        for (int count; (count = Read(input, buffer)) > 0;)
        {
            Add(buffer[..count]);
        }

        Add([(byte)'\n']);
        return _chunks.Writer.TryComplete();
    }

    private void Add(byte[] chunk) => _chunks.Writer.WriteAsync(chunk).AsTask().Wait();
}
