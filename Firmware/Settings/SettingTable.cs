using System.Collections;

namespace CellBalancer.Firmware
{
    /// <summary>A list of settings. A board file holds two: the firmware's, and the simulator's, whose keys start with "bench.".</summary>
    public sealed class SettingTable
    {
        public const string BenchPrefix = "bench.";

        private readonly ArrayList _rows = new();
        private readonly bool _isBench;

        public SettingTable(bool isBench) => _isBench = isBench;

        public int Count => _rows.Count;

        public Setting this[int index] => (Setting)_rows[index];

        public Setting Add(Setting setting)
        {
            setting.Index = _rows.Add(setting);
            return setting;
        }

        // On the desktop StartsWith goes by the locale, and Thai ignores the dot.
        public bool Covers(string key) => (key.Length >= BenchPrefix.Length && key.Substring(0, BenchPrefix.Length) == BenchPrefix) == _isBench;

        /// <summary>The row for a key in lower case, or null.</summary>
        public Setting Find(string key)
        {
            for (int index = 0; index < _rows.Count; index++)
            {
                if (this[index].Key == key)
                {
                    return this[index];
                }
            }

            return null;
        }

        public string DescribeUnknown(string key)
        {
            Suggestion suggestion = new(key);
            for (int index = 0; index < _rows.Count; index++)
            {
                suggestion.Consider(this[index].Key);
            }

            return "unknown key" + suggestion.Hint;
        }
    }
}
