namespace CellBalancer.Firmware
{
    /// <summary>One thing that is wrong with a set of settings.</summary>
    public sealed class Problem
    {
        /// <summary>The problem belongs to the file as a whole.</summary>
        public const int NoLine = 0;

        /// <summary>The value came from the console or the command line.</summary>
        public const int Typed = -1;

        public readonly int Line;
        public readonly string Text;

        public Problem(int line, string text)
        {
            Line = line;
            Text = text;
        }

        public string In(string file) => Line == Typed ? Text : file + (Line == NoLine ? string.Empty : ":" + Words.Number(Line)) + ": " + Text;
    }
}
