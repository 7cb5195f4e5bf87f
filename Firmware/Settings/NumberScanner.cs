using System;

namespace CellBalancer.Firmware
{
    /// <summary>Reads a setting's numbers as people type them, and refuses to guess where the meaning is open.</summary>
    internal sealed class NumberScanner
    {
        private const int MostValues = 32;
        private const int MostDigits = 12;
        private const long TooLarge = 100000000000;

        private readonly NumberSetting _setting;
        private readonly string _source;
        private readonly char[] _text;
        private readonly bool _commaIsDecimal;
        private int _position;

        public NumberScanner(NumberSetting setting, string text)
        {
            _setting = setting;
            _source = text;
            _text = text.ToCharArray();

            // In a list commas part the values, unless semicolons do or the list is one value like 0,025.
            _commaIsDecimal = !setting.Has(Traits.List)
                || (setting.Decimals > 0 && (text.IndexOf(';') >= 0 || (HasOneBareComma && text.Split(',')[0] == "0")));
        }

        public string Error { get; private set; }

        private bool HasOneBareComma => _source.Split(',').Length == 2 && _source.IndexOf('.') < 0 && !_source.Contains(", ");

        private char Current => _position < _text.Length ? _text[_position] : '\n';

        public int[] ReadAll()
        {
            if (!_commaIsDecimal && _setting.Decimals > 0 && HasOneBareComma)
            {
                Fail("could be one value or two: write a decimal point, or a space after the comma");
            }

            int[] values = new int[MostValues];
            int count = 0;
            while (Error == null && (count == 0 || _position < _text.Length))
            {
                if (count == (_setting.Has(Traits.List) ? MostValues : 1))
                {
                    Fail(count == 1 ? "must be one number, without thousands separators" : "has too many values");
                    break;
                }

                values[count++] = ReadNumber();
                SkipSeparator();
            }

            int[] read = new int[count];
            Array.Copy(values, read, count);
            return Error == null ? read : null;
        }

        private int ReadNumber()
        {
            int sign = Current == '-' ? -1 : 1;
            _position += Current is '-' or '+' ? 1 : 0;
            long digits = ReadDigits(0, out int wholeDigits);
            bool couldBeThousands = digits is > 0 and < 1000;
            char mark = Current;
            int decimals = 0;
            if (mark == '.' || (mark == ',' && _commaIsDecimal))
            {
                _position++;
                digits = ReadDigits(digits, out decimals);
            }

            if (wholeDigits + decimals == 0)
            {
                return Fail("is not a number");
            }

            ReadUnit();
            if (couldBeThousands && decimals == 3 && (mark == ',' || _setting.Decimals < 3) && InRange(sign * Rescale(digits, 0)))
            {
                return Fail("could hold a decimal mark or a thousands separator: write it without the separator");
            }

            if (_setting.Decimals == 0 && digits % Power(decimals) != 0)
            {
                return Fail("must be a whole number");
            }

            long value = sign * Rescale(digits, decimals);
            return InRange(value) ? (int)value : Fail("is out of range");
        }

        // A number with more digits than this would overflow, and no setting has a use for them.
        private long ReadDigits(long digits, out int count)
        {
            for (count = 0; Current is >= '0' and <= '9'; _position++)
            {
                if (digits >= TooLarge || count == MostDigits)
                {
                    return Fail("has too many digits");
                }

                digits = (digits * 10) + (Current - '0');
                count++;
            }

            return digits;
        }

        private void ReadUnit()
        {
            SkipBlanks();
            int start = _position;
            while (Current is not ('\n' or ' ' or ',' or ';' or '-' or '+' or '.' or (>= '0' and <= '9')))
            {
                _position++;
            }

            if (_position > start && !Units.Matches(_setting.Key, new string(_text, start, _position - start)))
            {
                string unit = Units.Of(_setting.Key);
                Fail(unit.Length == 0 ? "must be a plain number" : "has the wrong unit: this key is in " + unit);
            }
        }

        private void SkipSeparator()
        {
            SkipBlanks();
            if (Current is ',' or ';')
            {
                _position++;
                SkipBlanks();
            }
            else if (_position > 0 && _position < _text.Length && _text[_position - 1] != ' ')
            {
                Fail("is not a number");
            }
        }

        private void SkipBlanks()
        {
            while (Current == ' ')
            {
                _position++;
            }
        }

        private long Rescale(long digits, int decimals) => decimals <= _setting.Decimals
            ? digits * Power(_setting.Decimals - decimals)
            : (digits + (Power(decimals - _setting.Decimals) / 2)) / Power(decimals - _setting.Decimals);

        private bool InRange(long value) => value >= _setting.Least && value <= _setting.Most;

        private static long Power(int exponent) => exponent == 0 ? 1 : 10 * Power(exponent - 1);

        private int Fail(string what)
        {
            Error ??= Words.Quoted(_source) + " " + what;
            return 0;
        }
    }
}
