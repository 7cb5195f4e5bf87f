using System.Reflection;

[assembly: AssemblyTitle("CellBalancer.Drivers")]
[assembly: AssemblyVersion("1.0.0.0")]
