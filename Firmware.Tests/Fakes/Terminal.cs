using System;
using CellBalancer.Firmware;

namespace CellBalancer.Tests
{
    /// <summary>The far end of the console's cable.</summary>
    internal sealed class Terminal : ISerialLine
    {
        private byte[] _typed = new byte[0];
        private int _taken;
        private string _screen = string.Empty;

        public bool AllRead => _taken == _typed.Length;

        public void Type(string text)
        {
            _typed = Words.Utf8(text);
            _taken = 0;
        }

        /// <summary>What has arrived since the last call, with '|' for each line end.</summary>
        public string TakeScreen()
        {
            string screen = _screen;
            _screen = string.Empty;
            return screen;
        }

        public int Read(byte[] buffer)
        {
            int count = _typed.Length - _taken < buffer.Length ? _typed.Length - _taken : buffer.Length;
            Array.Copy(_typed, _taken, buffer, 0, count);
            _taken += count;
            return count;
        }

        public void Write(byte[] buffer, int count)
        {
            char[] characters = new char[count];
            int length = 0;
            for (int index = 0; index < count; index++)
            {
                if (buffer[index] != '\r')
                {
                    characters[length++] = buffer[index] == '\n' ? '|' : (char)buffer[index];
                }
            }

            _screen += length == 0 ? string.Empty : new string(characters, 0, length);
        }
    }
}
