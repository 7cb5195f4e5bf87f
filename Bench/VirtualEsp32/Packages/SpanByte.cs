namespace System;

/// <summary>What nanoFramework's core library has in place of a generic span.</summary>
public readonly ref struct SpanByte
{
    private readonly Span<byte> _bytes;

    public SpanByte(byte[]? array) => _bytes = array;

    public SpanByte(byte[]? array, int start, int length) => _bytes = new Span<byte>(array, start, length);

    private SpanByte(Span<byte> bytes) => _bytes = bytes;

    public int Length => _bytes.Length;

    internal Span<byte> Bytes => _bytes;

    public byte this[int index]
    {
        get => _bytes.Slice(index, 1)[0];
        set => _bytes.Slice(index, 1)[0] = value;
    }

    public static implicit operator SpanByte(byte[]? array) => new(array);

    public SpanByte Slice(int start) => new(_bytes[start..]);

    public SpanByte Slice(int start, int length) => new(_bytes.Slice(start, length));
}
