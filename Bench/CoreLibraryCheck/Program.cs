using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using CellBench.CoreLibraryCheck;
using ModuleDefinition = Mono.Cecil.ModuleDefinition;

using var assembly = new PEReader(File.OpenRead(args[0]));
using var firmware = ModuleDefinition.ReadModule(args[0]);
using var coreLibrary = ModuleDefinition.ReadModule(args[1]);
string[] findings = [.. new UnsupportedFeatures(assembly.GetMetadataReader()).Find().Union(new StartUpOrder(firmware, coreLibrary).Find())];
foreach (string finding in findings)
{
    // MSBuild reports a line of this form as an error of the build.
    Console.WriteLine($"firmware : error NF0001: {finding}");
}

return findings.Length == 0 ? 0 : 1;
