using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using CellBench.CoreLibraryCheck;

using var assembly = new PEReader(File.OpenRead(args[0]));
string[] findings = [.. new UnsupportedFeatures(assembly.GetMetadataReader()).Find().Distinct()];
foreach (string finding in findings)
{
    // MSBuild reports a line of this form as an error of the build.
    Console.WriteLine($"firmware : error NF0001: {finding}");
}

return findings.Length == 0 ? 0 : 1;
