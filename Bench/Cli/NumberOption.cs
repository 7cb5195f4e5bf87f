using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using CellBalancer.Firmware;

namespace CellBench.Cli;

/// <summary>An option that takes one number. The library's own conversion takes NaN, and reads 1,5 as fifteen.</summary>
internal sealed class NumberOption : Option<double?>
{
    public NumberOption(string name, string helpName, string description)
        : this(name, helpName, double.MinValue, double.MaxValue, description)
    {
    }

    public NumberOption(string name, string helpName, double least, double most, string description)
        : base(name)
    {
        HelpName = helpName;
        Description = description;
        CustomParser = result => Parse(result, name, result.Tokens[0].Value, least, most);
    }

    public static double Parse(ArgumentResult result, string name, string text, double least = double.MinValue, double most = double.MaxValue)
    {
        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) || !(value >= least && value <= most))
        {
            string hint = most == double.MaxValue ? "; write it like 2.5, without a unit" : $" from {least} to {most}";
            result.AddError($"{name}: {Words.Quoted(text)} is not a number{hint}");
        }

        return value;
    }
}
