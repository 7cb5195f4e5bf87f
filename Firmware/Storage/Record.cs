using System;

namespace CellBalancer.Firmware
{
    /// <summary>
    /// What one slot holds. Four little-endian words frame its body: format version, sequence number and tag in
    /// front, and the CRC-32 of everything before it at the end.
    /// </summary>
    public sealed class Record
    {
        public const uint CurrentVersion = 1;

        private const int HeaderBytes = 12;
        private const int WordBytes = 4;

        public readonly uint Version;
        public readonly uint Sequence;

        /// <summary>A number that belongs with the body; its meaning is the owner's.</summary>
        public readonly uint Tag;
        public readonly byte[] Body;

        public Record(uint version, uint sequence, uint tag, byte[] body)
        {
            Version = version;
            Sequence = sequence;
            Tag = tag;
            Body = body;
        }

        /// <summary>Null unless the bytes are one whole record.</summary>
        public static Record Parse(byte[] bytes)
        {
            int end = bytes == null ? 0 : bytes.Length - WordBytes;
            if (end < HeaderBytes || WordAt(bytes, end) != Crc32.Of(bytes, end))
            {
                return null;
            }

            byte[] body = new byte[end - HeaderBytes];
            Array.Copy(bytes, HeaderBytes, body, 0, body.Length);
            return new Record(WordAt(bytes, 0), WordAt(bytes, WordBytes), WordAt(bytes, 2 * WordBytes), body);
        }

        public byte[] ToBytes()
        {
            int end = HeaderBytes + Body.Length;
            byte[] bytes = new byte[end + WordBytes];
            PutWord(bytes, 0, Version);
            PutWord(bytes, WordBytes, Sequence);
            PutWord(bytes, 2 * WordBytes, Tag);
            Array.Copy(Body, 0, bytes, HeaderBytes, Body.Length);
            PutWord(bytes, end, Crc32.Of(bytes, end));
            return bytes;
        }

        private static uint WordAt(byte[] bytes, int offset) =>
            unchecked((uint)(bytes[offset] | (bytes[offset + 1] << 8) | (bytes[offset + 2] << 16) | (bytes[offset + 3] << 24)));

        private static void PutWord(byte[] bytes, int offset, uint word)
        {
            for (int index = 0; index < WordBytes; index++)
            {
                bytes[offset + index] = (byte)((word >> (8 * index)) & 0xFF);
            }
        }
    }
}
