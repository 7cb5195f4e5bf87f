using System.Collections;

namespace CellBalancer.Firmware
{
    /// <summary>Settings on their way in, from a board file, the console or both, with all that is wrong with them.</summary>
    public sealed class Draft
    {
        public const int MostFileBytes = 32768;

        private const int MostProblems = 40;

        public readonly Settings Settings;

        private readonly ArrayList _problems = new();
        private readonly int[] _lines;
        private readonly bool[] _refused;

        public Draft(SettingTable table)
            : this(new Settings(table))
        {
        }

        /// <summary>Starts from a copy of these.</summary>
        public Draft(Settings settings)
        {
            Settings = settings.Copy();
            _lines = new int[settings.Table.Count];
            _refused = new bool[settings.Table.Count];
        }

        public bool IsSound => _problems.Count == 0;

        /// <summary>In the order of their lines.</summary>
        public Problem[] Problems
        {
            get
            {
                Problem[] problems = new Problem[_problems.Count];
                for (int index = 0; index < problems.Length; index++)
                {
                    problems[index] = (Problem)_problems[index];
                }

                return problems;
            }
        }

        /// <summary>False if the file was refused whole.</summary>
        public bool ReadFile(byte[] bytes)
        {
            if (bytes.Length > MostFileBytes)
            {
                Report(Problem.NoLine, "is larger than " + Words.Number(MostFileBytes / 1024) + " KB, so it is not a board file");
                return false;
            }

            LineReader reader = new(bytes, bytes.Length);
            for (string line = reader.Next(); line != null && _problems.Count <= MostProblems; line = reader.Next())
            {
                int equals = line.IndexOf('=');
                if (reader.TooLong)
                {
                    Report(reader.LineNumber, "the line is longer than " + Words.Number(LineReader.MostCharacters) + " characters");
                }
                else if (equals > 0)
                {
                    Assign(line.Substring(0, equals), line.Substring(equals + 1), reader.LineNumber);
                }
                else if (line.Length > 0)
                {
                    Report(reader.LineNumber, Words.Quoted(line) + " is not of the form key = value");
                }
            }

            return true;
        }

        /// <summary>Keys of the other table are skipped. The word "none" takes a value away.</summary>
        public void Assign(string typedKey, string typedValue, int line)
        {
            string key = Words.Lower(typedKey.Trim());
            string text = typedValue.Trim();
            if (!Settings.Table.Covers(key))
            {
                return;
            }

            Setting setting = Settings.Table.Find(key);
            if (setting == null)
            {
                Report(line, Words.Quoted(key) + ": " + Settings.Table.DescribeUnknown(key));
            }
            else if (line > 0 && _lines[setting.Index] > 0)
            {
                Report(line, key + ": given twice, first on line " + Words.Number(_lines[setting.Index]) + "; keep one");
            }
            else
            {
                _lines[setting.Index] = line;
                _refused[setting.Index] = false;
                Parse(setting, text);
            }
        }

        /// <summary>Whether a setting has a value that further rules can rely on.</summary>
        public bool Holds(Setting setting) => !_refused[setting.Index] && Settings.Has(setting);

        /// <summary>Whether a setting was left out, as opposed to given wrongly.</summary>
        public bool Lacks(Setting setting) => !_refused[setting.Index] && !Settings.Has(setting);

        public void Refuse(Setting setting, string why)
        {
            _refused[setting.Index] = true;
            Report(_lines[setting.Index], setting.Key + ": " + why);
        }

        private void Parse(Setting setting, string text)
        {
            string error = text.Length == 0 ? "has no value; allowed: " + setting.Allowed : null;
            bool unset = setting.Default == Setting.NoDefault && Words.Lower(text) == "none" && setting is not ChoiceSetting;
            Settings.Put(setting, unset || error != null ? null : setting.Parse(text, out error));
            if (error != null)
            {
                Refuse(setting, error);
            }
        }

        // The device has no room for the problems of a file that is something else altogether.
        private void Report(int line, string text)
        {
            if (_problems.Count < MostProblems)
            {
                int place = _problems.Count;
                while (place > 0 && Rank(((Problem)_problems[place - 1]).Line) > Rank(line))
                {
                    place--;
                }

                _problems.Insert(place, new Problem(line, text));
            }
            else if (_problems.Count == MostProblems)
            {
                _problems.Add(new Problem(Problem.NoLine, "has more problems than these"));
            }
        }

        private static int Rank(int line) => line > 0 ? line : int.MaxValue;
    }
}
