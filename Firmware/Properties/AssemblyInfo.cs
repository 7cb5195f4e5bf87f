using System.Reflection;

[assembly: AssemblyTitle("CellBalancer.Firmware")]
[assembly: AssemblyVersion("1.0.0.0")]
