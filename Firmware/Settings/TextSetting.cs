namespace CellBalancer.Firmware
{
    public sealed class TextSetting : Setting
    {
        private const int MostCharacters = 60;

        public TextSetting(string key, string meaning)
            : base(key, NoDefault, Traits.None, meaning)
        {
        }

        public override string Allowed => "text of up to " + Words.Number(MostCharacters) + " characters";

        public override int[] Parse(string text, out string error)
        {
            char[] characters = text.ToCharArray();
            int[] value = new int[characters.Length];
            for (int index = 0; index < value.Length; index++)
            {
                value[index] = characters[index];
            }

            error = value.Length > MostCharacters ? "is too long; allowed: " + Allowed : null;
            return error == null ? value : null;
        }

        public override string Format(int[] value)
        {
            char[] characters = new char[value.Length];
            for (int index = 0; index < value.Length; index++)
            {
                characters[index] = (char)value[index];
            }

            return new string(characters);
        }
    }
}
