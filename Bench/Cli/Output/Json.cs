using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using CellBench.Simulation;

namespace CellBench.Cli;

/// <summary>All that --json prints. Generated code starts faster than reflection.</summary>
[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower, WriteIndented = true, NewLine = "\n")]
[JsonSerializable(typeof(RunResult[]))]
internal sealed partial class Json : JsonSerializerContext
{
    public static void Write<T>(TextWriter output, T value) =>
        output.Write(JsonSerializer.Serialize(value, (JsonTypeInfo<T>)Default.GetTypeInfo(typeof(T))!) + "\n");
}
