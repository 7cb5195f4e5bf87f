namespace CellBench.VirtualEsp32;

internal interface II2cTarget
{
    bool Answers { get; }

    /// <summary>Called as the last byte ends. The others came <paramref name="byteMicroseconds"/> apart.</summary>
    void Write(ReadOnlySpan<byte> bytes, double byteMicroseconds);

    /// <summary>Called as the first byte begins.</summary>
    void Read(Span<byte> bytes);
}
