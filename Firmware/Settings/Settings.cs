namespace CellBalancer.Firmware
{
    /// <summary>A value for each row of a table. What was not given reads as its default.</summary>
    public sealed class Settings
    {
        public readonly SettingTable Table;

        private readonly int[][] _values;

        public Settings(SettingTable table)
        {
            Table = table;
            _values = new int[table.Count][];
        }

        /// <summary>The first value, or <see cref="Setting.NoDefault"/> when there is none.</summary>
        public int this[Setting setting] => _values[setting.Index] == null ? setting.Default : _values[setting.Index][0];

        public bool Has(Setting setting) => this[setting] != Setting.NoDefault;

        /// <summary>All values; none when the setting is unset.</summary>
        public int[] List(Setting setting) => _values[setting.Index] ?? (Has(setting) ? new[] { setting.Default } : new int[0]);

        /// <summary>A list that was given once for all cells, or once for each, as one value a cell.</summary>
        public int[] Each(Setting setting, int cells)
        {
            int[] given = List(setting);
            int[] each = new int[cells];
            for (int cell = 0; cell < cells && given.Length > 0; cell++)
            {
                each[cell] = given[given.Length == cells ? cell : 0];
            }

            return each;
        }

        public string Text(Setting setting) => Has(setting) ? setting.Format(List(setting)) : "none";

        /// <summary>The setting as a line of a board file.</summary>
        public string Line(Setting setting) => setting.Key + " = " + Text(setting);

        /// <summary>Every setting that has a value, defaults too, so that it means the same to a later release.</summary>
        public string ToBoardFile()
        {
            string text = string.Empty;
            for (int index = 0; index < _values.Length; index++)
            {
                text += Has(Table[index]) ? Line(Table[index]) + "\n" : string.Empty;
            }

            return text;
        }

        public bool Agrees(Settings other, Setting setting) => Text(setting) == other.Text(setting);

        public Settings Copy()
        {
            Settings copy = new(Table);
            for (int index = 0; index < _values.Length; index++)
            {
                copy._values[index] = _values[index];
            }

            return copy;
        }

        // Saved settings spell out every default, and an array for each would take a kilobyte of the device's heap.
        internal void Put(Setting setting, int[] value) =>
            _values[setting.Index] = value != null && value.Length == 1 && value[0] == setting.Default ? null : value;
    }
}
