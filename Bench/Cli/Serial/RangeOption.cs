using System.CommandLine;
using System.Globalization;
using CellBalancer.Firmware;

namespace CellBench.Cli;

/// <summary>An option that takes one number between two bounds.</summary>
internal sealed class RangeOption : Option<double?>
{
    public RangeOption(string name, string helpName, double least, double most, string description)
        : base(name)
    {
        HelpName = helpName;
        Description = description;
        CustomParser = result =>
        {
            string text = result.Tokens[0].Value;
            if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) || !(value >= least && value <= most))
            {
                result.AddError($"{name}: {Words.Quoted(text)} is not a number from {least} to {most}");
            }

            return value;
        };
    }
}
