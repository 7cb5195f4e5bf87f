using System.Reflection;

[assembly: AssemblyTitle("CellBalancer.Tests")]
[assembly: AssemblyVersion("1.0.0.0")]
