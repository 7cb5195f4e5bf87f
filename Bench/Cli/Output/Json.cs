using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using CellBench.Simulation;

namespace CellBench.Cli;

/// <summary>All that --json prints. Generated code starts faster than reflection.</summary>
[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower, WriteIndented = true, NewLine = "\n")]
[JsonSerializable(typeof(RunResult[]))]
[JsonSerializable(typeof(BoardFacts))]
[JsonSerializable(typeof(SpiceVerdict))]
internal sealed partial class Json : JsonSerializerContext
{
    /// <summary>Gives a command its --json.</summary>
    public static Option<bool> OptionOf(Command command)
    {
        var option = new Option<bool>("--json") { Description = "Prints JSON instead of tables" };
        command.Add(option);
        return option;
    }

    public static void Write<T>(TextWriter output, T value) =>
        output.Write(JsonSerializer.Serialize(value, (JsonTypeInfo<T>)Default.GetTypeInfo(typeof(T))!) + "\n");
}
