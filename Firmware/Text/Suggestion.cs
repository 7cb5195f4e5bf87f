using CellBalancer.Strategies;

namespace CellBalancer.Firmware
{
    /// <summary>Picks the name that a mistyped word was most likely meant to be.</summary>
    public sealed class Suggestion
    {
        private readonly char[] _typed;
        private readonly string _stem;
        private int _distance;
        private string _best;

        public Suggestion(string typed)
        {
            _typed = typed.ToCharArray();
            _stem = Stem(typed);
            _distance = 2 + (_typed.Length / 4);
        }

        /// <summary>"; did you mean …?", or nothing.</summary>
        public string Hint => _best == null ? string.Empty : "; did you mean " + _best + "?";

        public void Consider(string name)
        {
            // The right quantity without its unit, or in another, is a near miss however the letters count.
            int distance = Stem(name) == _stem ? 2 : int.MaxValue;
            if (Integers.Abs(name.Length - _typed.Length) < _distance)
            {
                distance = Integers.Min(distance, EditDistance(name.ToCharArray()));
            }

            if (distance < _distance)
            {
                _distance = distance;
                _best = name;
            }
        }

        private static string Stem(string name) => name.LastIndexOf('_') > 0 ? name.Substring(0, name.LastIndexOf('_')) : name;

        private int EditDistance(char[] name)
        {
            int[] row = new int[name.Length + 1];
            for (int column = 0; column < row.Length; column++)
            {
                row[column] = column;
            }

            for (int line = 1; line <= _typed.Length; line++)
            {
                int diagonal = row[0];
                row[0] = line;
                for (int column = 1; column < row.Length; column++)
                {
                    int replaced = diagonal + (_typed[line - 1] == name[column - 1] ? 0 : 1);
                    diagonal = row[column];
                    row[column] = Integers.Min(replaced, Integers.Min(row[column], row[column - 1]) + 1);
                }
            }

            return row[name.Length];
        }
    }
}
