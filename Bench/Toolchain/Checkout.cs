namespace CellBench.Toolchain;

internal sealed class Checkout(string root)
{
    public string PathOf(params string[] parts) => Path.GetFullPath(Path.Combine([root, .. parts]));

    public NanoProject Project(string name) => NanoProject.Load(PathOf(name, name + ".nfproj"));

    /// <summary>A folder under artifacts/, emptied so that no earlier output can pass for this run's.</summary>
    public string FreshFolder(string name)
    {
        var folder = PathOf("artifacts", name);
        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }

        return Directory.CreateDirectory(folder).FullName;
    }
}
