namespace CellBalancer.Firmware
{
    /// <summary>A key's unit is the end of its name.</summary>
    public static class Units
    {
        public static string Of(string key) => Ending(key) switch
        {
            "mv" => "mV",
            "volts" => "V",
            "ma" => "mA",
            "mah" => "mAh",
            "f" or "farads" => "F",
            "uf" => "uF",
            "uh" => "uH",
            "ohms" => "ohm",
            "mohm" => "mohm",
            "hz" => "Hz",
            "ms" => "ms",
            "s" => "s",
            "c" => "C",
            "percent" => "%",
            _ => string.Empty,
        };

        /// <summary>Whether a unit as typed is the key's own, in any letter case, with µ, Ω and ° or without.</summary>
        public static bool Matches(string key, string typed)
        {
            string plain = string.Empty;
            foreach (char character in Words.Lower(typed).ToCharArray())
            {
                plain += character switch
                {
                    '\u00B5' or '\u03BC' => "u",
                    '\u03A9' or '\u2126' => "ohm",
                    '\u00B0' => string.Empty,
                    _ => character.ToString(),
                };
            }

            return Of(key).Length > 0 && (plain == Ending(key) || plain == Words.Lower(Of(key)));
        }

        private static string Ending(string key) => key.Substring(key.LastIndexOfAny(new[] { '_', '.' }) + 1);
    }
}
