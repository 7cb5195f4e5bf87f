namespace CellBench.Toolchain.Building;

/// <summary>A compiled assembly. Its .pe file lies beside it, in a package as in our own output.</summary>
internal sealed record NanoAssembly(string CompiledPath, bool IsOurs)
{
    public string Name => Path.GetFileNameWithoutExtension(CompiledPath);

    public string PePath => Path.ChangeExtension(CompiledPath, "pe");
}
