using System.ComponentModel;
using System.Diagnostics;

namespace CellBench.Tests.Serial;

/// <summary>A serial port made by socat, whose far end is the test. Without socat the test is skipped.</summary>
internal sealed class PseudoTerminal : IDisposable
{
    private readonly Process _socat;

    public PseudoTerminal()
    {
        try
        {
            _socat = Processes.Start("socat", $"pty,raw,echo=0,link={Port}", "stdio");
        }
        catch (Win32Exception)
        {
            throw new SkipException("socat is not installed.");
        }

        Assert.True(SpinWait.SpinUntil(() => File.Exists(Port), Processes.Patience));
    }

    public string Port { get; } = Path.Combine(Path.GetTempPath(), "port-" + Path.GetRandomFileName());

    public StreamReader Received => _socat.StandardOutput;

    public StreamWriter Sender => _socat.StandardInput;

    public void Unplug() => _socat.Kill();

    public void Dispose()
    {
        Unplug();
        _socat.WaitForExit();
        _socat.Dispose();
        File.Delete(Port);
    }
}
