using System.Diagnostics;
using System.IO.Ports;
using System.Security.Cryptography;
using System.Text;
using CellBalancer.Firmware;
using CellBench.Simulation;

namespace CellBench.Cli;

/// <summary>Lines of plain text over a serial port. It stays with the thread that opened it.</summary>
internal sealed class LinePort : IDisposable
{
    private const int MostLineBytes = 1024;
    private const int NotATerminalErrno = 25;

    private readonly SerialPort _port;
    private readonly Mutex _claim;
    private readonly byte[] _buffer = new byte[4096];
    private readonly List<byte> _line = [];
    private readonly Queue<string> _lines = new();

    // A read that times out can lose the bytes that arrive just then, so one read stays pending instead.
    private Task<int>? _reading;

    private LinePort(SerialPort port, Mutex claim) => (_port, _claim) = (port, claim);

    public string Name => _port.PortName;

    public long BytesReceived { get; private set; }

    public static LinePort Open(string name, TimeSpan writeTimeout)
    {
        Mutex? claim = null;
        SerialPort? port = null;
        try
        {
            port = new SerialPort(name, ConsoleLink.BaudRate) { WriteTimeout = (int)writeTimeout.TotalMilliseconds };
            claim = Claim(name);
            port.Open();
            return new LinePort(port, claim);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException or InvalidOperationException)
        {
            port?.Dispose();
            claim?.ReleaseMutex();
            claim?.Dispose();
            throw WhyNotOpened(name, error);
        }
    }

    public void Write(string text)
    {
        try
        {
            byte[] bytes = Encoding.UTF8.GetBytes(text);
            _port.Write(bytes, 0, bytes.Length);
        }
        catch (Exception error) when (error is TimeoutException || IsLoss(error))
        {
            throw error is TimeoutException ? new BoardException($"{Name}: the port takes no data; plug the adapter in again") : Lost();
        }
    }

    /// <summary>Null if no line is finished in time.</summary>
    public string? ReadLine(TimeSpan patience, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        long began = Stopwatch.GetTimestamp();
        for (TimeSpan left = patience; _lines.Count == 0 && left > TimeSpan.Zero; left = patience - Stopwatch.GetElapsedTime(began))
        {
            Receive(left, cancellation);
        }

        return _lines.TryDequeue(out string? line) ? line : null;
    }

    public void Dispose()
    {
        try
        {
            _port.Dispose();
        }
        catch (Exception error) when (IsLoss(error))
        {
            // An unplugged port cannot be drained, and is closed all the same.
        }

        _claim.ReleaseMutex();
        _claim.Dispose();
    }

    // Linux lets root open a port that is in exclusive use, and two readers would each get half of every answer.
    private static Mutex Claim(string name)
    {
        string device = File.Exists(name) ? File.ResolveLinkTarget(name, returnFinalTarget: true)?.FullName ?? Path.GetFullPath(name) : name;
        var claim = new Mutex(
            "cellbench-" + Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(device))), new NamedWaitHandleOptions { CurrentSessionOnly = false });
        try
        {
            if (!claim.WaitOne(0))
            {
                claim.Dispose();
                throw new BoardException($"{name}: the port is busy; end the other cellbench that has it open");
            }
        }
        catch (AbandonedMutexException)
        {
            // Its last owner was killed, and it is ours now.
        }

        return claim;
    }

    private static Exception WhyNotOpened(string name, Exception error)
    {
        string[] ports = SerialPort.GetPortNames();
        string choice = ports.Length == 0 ? "this computer shows none, so check the cable" : $"this computer has {string.Join(", ", ports.Order(StringComparer.Ordinal))}";
        bool exists = OperatingSystem.IsWindows() ? ports.Contains(name, StringComparer.OrdinalIgnoreCase) : Path.Exists(name);
        if (!exists || error is not UnauthorizedAccessException || error.InnerException?.HResult == NotATerminalErrno || Directory.Exists(name))
        {
            return new BadInputException($"--port {name}: {(exists ? "is not a serial port" : "there is no such port")}; {choice}");
        }

        string why = error.InnerException?.Message ?? error.Message;
        return new BoardException($"{name}: the port is busy or forbidden ({why}); close any program that has it open, and on Linux join the dialout group");
    }

    private static bool IsLoss(Exception error) =>
        error is IOException or InvalidOperationException or UnauthorizedAccessException or AggregateException;

    private BoardException Lost() => new($"{Name}: the port has gone; check the cable");

    private void Receive(TimeSpan patience, CancellationToken cancellation)
    {
        try
        {
            _reading ??= _port.BaseStream.ReadAsync(_buffer, 0, _buffer.Length, CancellationToken.None);
            if (_reading.Wait(patience, cancellation))
            {
                Split(_buffer.AsSpan(0, _reading.Result));
                _reading = null;
            }
        }
        catch (Exception error) when (IsLoss(error))
        {
            throw Lost();
        }
    }

    private void Split(ReadOnlySpan<byte> bytes)
    {
        BytesReceived += bytes.Length;
        foreach (byte each in bytes)
        {
            if (each == '\n')
            {
                _lines.Enqueue(Terminal.Plain(Encoding.UTF8.GetString([.. _line]).TrimEnd('\r')));
                _line.Clear();
            }
            else if (_line.Count < MostLineBytes)
            {
                _line.Add(each);
            }
        }
    }
}
