namespace CellBench.Toolchain.Building;

/// <summary>Does what the nanoFramework project system does in a Release build: compile, then convert.</summary>
internal sealed class FirmwareBuilder(Checkout checkout, PackageFolder packages, Tool compiler, string? metadataProcessorPath)
{
    // Built as the latest C#, an assembly shows the test launcher no tests at all.
    private static readonly string[] CompilerFlags =
        ["-langversion:9", "-nostdlib", "-optimize", "-deterministic", "-warnaserror", "-define:TRACE,NANOFRAMEWORK_1_0"];

    /// <returns>Every assembly that the project needs in order to run, the libraries first.</returns>
    public async Task<IReadOnlyList<NanoAssembly>> BuildAsync(NanoProject target, string outputFolder, CancellationToken cancellation)
    {
        var libraries = target.InBuildOrder().SelectMany(project => project.Libraries).Distinct().ToList();
        await packages.RequireAsync(metadataProcessorPath is null ? [.. libraries, MetadataProcessor.Package] : libraries, cancellation);
        var processor = new MetadataProcessor(metadataProcessorPath ?? packages.PathOf(MetadataProcessor.Package), checkout);

        NanoAssembly Library(PackageFile file) => new(packages.PathOf(file), IsOurs: false);

        NanoAssembly Output(NanoProject project) =>
            new(Path.Combine(outputFolder, project.AssemblyName + (project.IsProgram ? ".exe" : ".dll")), IsOurs: true);

        List<NanoAssembly> assemblies = [.. libraries.Select(Library)];
        foreach (var project in target.InBuildOrder())
        {
            var output = Output(project);
            await CompileAsync(project, output, project.Libraries.Select(Library).Concat(project.References.Select(Output)), cancellation);
            await processor.ConvertAsync(output, assemblies, cancellation);
            assemblies.Add(output);
        }

        return assemblies;
    }

    private async Task CompileAsync(NanoProject project, NanoAssembly output, IEnumerable<NanoAssembly> references, CancellationToken cancellation)
    {
        // A response file, because the source list can outgrow a Windows command line.
        var responseFile = Path.ChangeExtension(output.CompiledPath, "rsp");
        File.WriteAllLines(responseFile, (string[])
        [
            .. CompilerFlags,
            project.IsProgram ? "-target:exe" : "-target:library",
            $"-out:\"{output.CompiledPath}\"",
            .. references.Select(reference => $"-reference:\"{reference.CompiledPath}\""),
            .. project.OwnSources.Concat(project.LinkedSources).Select(source => $"\"{source}\""),
        ]);

        var run = await compiler.RunAsync(["-nologo", "-noconfig", "-utf8output", "@" + responseFile], cancellation);
        if (!run.IsSuccess)
        {
            throw new ToolchainException(
                ExitStatus.Failed,
                $"{project.AssemblyName} does not compile for nanoFramework.{Environment.NewLine}{(run.StandardOutput + run.StandardError).TrimEnd()}");
        }
    }
}
