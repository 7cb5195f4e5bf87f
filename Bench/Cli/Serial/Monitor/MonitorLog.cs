using CellBench.Simulation;

namespace CellBench.Cli;

/// <summary>The CSV that monitor keeps. An existing file stays as it is until the first row, and every row is flushed.</summary>
internal sealed class MonitorLog(string path) : IDisposable
{
    private StreamWriter? _file;
    private TraceWriter? _trace;
    private int _cells;

    public void Write(Sample sample)
    {
        try
        {
            if (_trace is null)
            {
                _cells = sample.Volts.Length;
                _file = new StreamWriter(new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.Read, bufferSize: 0)) { AutoFlush = true };
                _trace = new TraceWriter(_file, _cells, withStrategyColumn: false);
            }

            if (sample.Volts.Length != _cells)
            {
                throw new BadInputException($"--trace {path}: has columns for {_cells} cells, and the board now has {sample.Volts.Length}; start another log");
            }

            _trace.Write(sample);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"--trace {path}: {OutputFile.WhyUnwritable(path, error)}");
        }
    }

    public void Dispose() => _file?.Dispose();
}
