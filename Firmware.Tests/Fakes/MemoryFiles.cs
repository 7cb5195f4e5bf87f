using System.Collections;
using CellBalancer.Firmware;

namespace CellBalancer.Tests
{
    internal sealed class MemoryFiles : IFileStore
    {
        /// <summary>Writes are accepted and lost.</summary>
        public bool WornOut;

        private readonly ArrayList _names = new();
        private readonly ArrayList _contents = new();

        public byte[] Read(string name) => _names.Contains(name) ? (byte[])_contents[_names.IndexOf(name)] : null;

        public void Write(string name, byte[] bytes)
        {
            if (!WornOut)
            {
                _names.Insert(0, name);
                _contents.Insert(0, bytes);
            }
        }

        public void Flash(string boardFile) => Write(SettingsStore.BoardFile, Words.Utf8(boardFile));
    }
}
