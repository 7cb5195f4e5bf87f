namespace CellBalancer.Firmware
{
    /// <summary>The CRC-32 of zip and Ethernet, half a byte at a time: a table for whole bytes would take a kilobyte.</summary>
    public static class Crc32
    {
        public static uint Of(byte[] bytes, int length)
        {
            uint[] table = new uint[16];
            for (int nibble = 0; nibble < table.Length; nibble++)
            {
                uint entry = (uint)nibble;
                for (int bit = 0; bit < 4; bit++)
                {
                    entry = (entry & 1) == 0 ? entry >> 1 : (entry >> 1) ^ 0xEDB88320;
                }

                table[nibble] = entry;
            }

            uint crc = uint.MaxValue;
            for (int index = 0; index < length; index++)
            {
                crc ^= bytes[index];
                crc = (crc >> 4) ^ table[(int)(crc & 15)];
                crc = (crc >> 4) ^ table[(int)(crc & 15)];
            }

            return ~crc;
        }
    }
}
