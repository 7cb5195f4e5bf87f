using System.Reflection;

[assembly: AssemblyTitle("CellBalancer.Strategies")]
[assembly: AssemblyVersion("1.0.0.0")]
