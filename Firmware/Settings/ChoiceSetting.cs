namespace CellBalancer.Firmware
{
    /// <summary>One of a few names. The value is the name's place in the list.</summary>
    public sealed class ChoiceSetting : Setting
    {
        /// <param name="choices">The names, with a comma and a space between them.</param>
        public ChoiceSetting(string key, string choices, int defaultChoice, Traits traits, string meaning)
            : base(key, defaultChoice, traits, meaning) => Allowed = choices;

        public override string Allowed { get; }

        public override int[] Parse(string text, out string error)
        {
            string typed = Words.Lower(text);
            Suggestion suggestion = new(typed);
            string[] choices = Allowed.Split(',');
            for (int choice = 0; choice < choices.Length; choice++)
            {
                if (choices[choice].Trim() == typed)
                {
                    error = null;
                    return new[] { choice };
                }
            }

            foreach (string choice in choices)
            {
                suggestion.Consider(choice.Trim());
            }

            error = Words.Quoted(text) + " is not one of " + Allowed + suggestion.Hint;
            return null;
        }

        public override string Format(int[] value) => Allowed.Split(',')[value[0]].Trim();
    }
}
