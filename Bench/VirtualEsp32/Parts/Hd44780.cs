namespace CellBench.VirtualEsp32;

/// <summary>
/// The display controller, with only its upper four data lines wired. Its own power-on reset cannot be relied on,
/// so it shows nothing until it has had the datasheet's initialization by instruction: 3, 3, 3, then 2.
/// Display shifts, custom characters and reads are not modelled.
/// </summary>
internal sealed class Hd44780(double poweredAtMicroseconds, bool enforcesBusyTimes)
{
    private const int Columns = 16;
    private const int RowLength = 40;
    private const int SecondRowAddress = 0x40;
    private const int PowerUpMicroseconds = 40_000;
    private const int HomeMicroseconds = 1520;
    private const int InstructionMicroseconds = 37;

    private static readonly int[] WakeUpMicroseconds = [4100, 100, InstructionMicroseconds];

    private readonly char[] _characters = new string(' ', 2 * RowLength).ToCharArray();
    private double _busyUntilMicroseconds = poweredAtMicroseconds + PowerUpMicroseconds;
    private int _wakeUps;
    private int? _highNibble;
    private bool _fourBit;
    private bool _twoLines;
    private bool _on;
    private bool _writesGlyphs;
    private int _cursor;
    private int _cursorStep = 1;

    public int WritesWhileBusy { get; private set; }

    public string Line(int row) =>
        _on && (row == 0 || _twoLines) ? new string(_characters, row * RowLength, Columns) : new string(' ', Columns);

    public void Strobe(bool isData, int nibble, double microseconds)
    {
        if (enforcesBusyTimes && microseconds < _busyUntilMicroseconds)
        {
            WritesWhileBusy++;
        }
        else if (_wakeUps < WakeUpMicroseconds.Length)
        {
            if (!isData && nibble == 3)
            {
                _busyUntilMicroseconds = microseconds + WakeUpMicroseconds[_wakeUps++];
            }
        }
        else if (_fourBit && _highNibble is null)
        {
            _highNibble = nibble;
        }
        else
        {
            // The unwired lines have pull-ups, so an eight-bit transfer ends in ones.
            int value = _highNibble is int high ? (high << 4) | nibble : (nibble << 4) | 0xF;
            _highNibble = null;
            _busyUntilMicroseconds = microseconds + (isData ? Store(value) : Execute(value));
        }
    }

    private int Store(int character)
    {
        if (!_writesGlyphs)
        {
            _characters[_cursor] = (char)character;
            MoveCursor(_cursorStep);
        }

        return InstructionMicroseconds;
    }

    /// <summary>The highest set bit names the instruction. Returns how long it keeps the controller busy.</summary>
    private int Execute(int instruction)
    {
        switch (instruction)
        {
            case >= 0x80:
                int row = (instruction & SecondRowAddress) == 0 ? 0 : 1;
                SetCursor((row * RowLength) + ((instruction & (SecondRowAddress - 1)) % RowLength));
                break;
            case >= 0x40:
                _writesGlyphs = true;
                break;
            case >= 0x20:
                _fourBit = (instruction & 0x10) == 0;
                _twoLines = (instruction & 0x08) != 0;
                break;
            case >= 0x18:
                break;
            case >= 0x10:
                MoveCursor((instruction & 0x04) != 0 ? 1 : -1);
                break;
            case >= 0x08:
                _on = (instruction & 0x04) != 0;
                break;
            case >= 0x04:
                _cursorStep = (instruction & 0x02) != 0 ? 1 : -1;
                break;
            case >= 0x02:
                SetCursor(0);
                return HomeMicroseconds;
            case 0x01:
                Array.Fill(_characters, ' ');
                SetCursor(0);
                _cursorStep = 1;
                return HomeMicroseconds;
        }

        return InstructionMicroseconds;
    }

    private void SetCursor(int position)
    {
        _cursor = position;
        _writesGlyphs = false;
    }

    private void MoveCursor(int step) => _cursor = (_cursor + step + _characters.Length) % _characters.Length;
}
