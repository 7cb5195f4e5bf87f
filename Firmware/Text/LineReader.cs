namespace CellBalancer.Firmware
{
    /// <summary>Cuts decoded text into trimmed lines without their comments. A comment may be of any length.</summary>
    public sealed class LineReader
    {
        public const int MostCharacters = 250;

        private readonly TextDecoder _decoder;
        private readonly char[] _line = new char[MostCharacters];
        private bool _ended;

        public LineReader(byte[] bytes, int length) => _decoder = new TextDecoder(bytes, length);

        public int LineNumber { get; private set; }

        /// <summary>The last line was cut short.</summary>
        public bool TooLong { get; private set; }

        /// <summary>The next line, which may be empty, or null after the last.</summary>
        public string Next()
        {
            if (_ended)
            {
                return null;
            }

            LineNumber++;
            TooLong = false;
            int length = 0;
            bool comment = false;
            int code;
            while ((code = _decoder.Next()) != TextDecoder.End && code != '\n')
            {
                comment |= code == '#';
                if (comment || (code == ' ' && (length == 0 || _line[length - 1] == ' ')))
                {
                    continue;
                }

                if (length < _line.Length)
                {
                    _line[length++] = (char)code;
                }
                else
                {
                    TooLong = true;
                }
            }

            _ended = code == TextDecoder.End;
            return length == 0 ? string.Empty : new string(_line, 0, length).Trim();
        }
    }
}
