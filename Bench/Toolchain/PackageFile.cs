namespace CellBench.Toolchain;

/// <summary>A file inside a NuGet package.</summary>
public sealed record PackageFile(string Id, string Version, string PathInPackage);
