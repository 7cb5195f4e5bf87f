using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace CellBench.Circuit;

public static partial class NgSpice
{
    /// <summary>A core has reset when less than this share of the highest peak is left: open switches leak a little.</summary>
    private const double ResetShare = 0.005;

    /// <summary>Nor does less than this count, so that a pack at rest has reset.</summary>
    private const double ResetAmps = 1e-4;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    public static bool IsInstalled => FindProgram() is not null;

    /// <exception cref="SpiceException">ngspice is missing, too slow, or did not converge.</exception>
    public static SpiceResult Run(PackCircuit pack, GateDrive drive, CancellationToken cancellation = default)
    {
        (string output, string errors) = Execute(Netlist.Write(pack, drive, "check"), cancellation);
        ILookup<string, double> measured = Measurement().Matches(output).ToLookup(
            match => match.Groups["name"].Value,
            match => double.Parse(match.Groups["value"].ValueSpan, CultureInfo.InvariantCulture));

        // An aborted run still averages what it has, but never reaches the last period's end.
        if (measured["amps"].Count() != pack.Cells.Count || !measured["left"].Any() || errors.Contains("aborted", StringComparison.Ordinal))
        {
            string reason = errors.Split('\n', StringSplitOptions.TrimEntries).FirstOrDefault(Complaint().IsMatch) ?? "it measured nothing";
            throw new SpiceException($"ngspice could not solve this circuit ({reason}). Print the netlist and run it by hand to see more.");
        }

        bool reset = measured["left"].Max() < Math.Max(ResetShare * measured["peak"].Max(), ResetAmps);
        return new SpiceResult([.. measured["amps"]], reset);
    }

    private static (string Output, string Errors) Execute(string netlist, CancellationToken cancellation)
    {
        string program = FindProgram()
            ?? throw new SpiceException("ngspice is not on the PATH. Install it (on Debian or Ubuntu: apt install ngspice).");

        // -n keeps a .spiceinit in the working folder from changing the answer.
        using Process process = Process.Start(new ProcessStartInfo(program, ["-b", "-n"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        using CancellationTokenRegistration stop = cancellation.Register(process.Kill);
        Task<string> output = process.StandardOutput.ReadToEndAsync(CancellationToken.None);
        Task<string> errors = process.StandardError.ReadToEndAsync(CancellationToken.None);
        process.StandardInput.Write(netlist);
        process.StandardInput.Close();
        if (!process.WaitForExit(Patience))
        {
            process.Kill();
            throw new SpiceException($"ngspice had not finished after {Patience.TotalSeconds} s. Print the netlist and run it by hand.");
        }

        cancellation.ThrowIfCancellationRequested();
        return (output.Result, errors.Result);
    }

    private static string? FindProgram() => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
        .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? "ngspice_con.exe" : "ngspice"))
        .FirstOrDefault(File.Exists);

    [GeneratedRegex(@"^(?<name>amps|peak|left)[\d_]+\s*=\s*(?<value>-?\d\.\d+e[-+]\d+)", RegexOptions.Multiline)]
    private static partial Regex Measurement();

    [GeneratedRegex("error|too small|singular", RegexOptions.IgnoreCase)]
    private static partial Regex Complaint();
}
