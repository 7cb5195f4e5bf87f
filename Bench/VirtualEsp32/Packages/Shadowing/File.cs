using CellBench.VirtualEsp32;

namespace System.IO
{
    internal static class File
    {
        public static bool Exists(string path) => Esp32Chip.Current.Flash.Exists(path);

        public static byte[] ReadAllBytes(string path) => Esp32Chip.Current.Flash.Read(path);

        public static void WriteAllBytes(string path, byte[] bytes) => Esp32Chip.Current.Flash.Write(path, bytes);
    }
}
