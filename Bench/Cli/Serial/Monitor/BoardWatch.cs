using System.Diagnostics;
using System.Text;
using CellBalancer.Firmware;
using CellBench.Simulation;

namespace CellBench.Cli;

/// <summary>Follows a board's stream, through its restarts. The samples' time counts from the first, and never runs back.</summary>
internal sealed class BoardWatch(BoardLink link, int periodMilliseconds)
{
    private static readonly TimeSpan LongestDelay = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan StatusInterval = TimeSpan.FromSeconds(5);

    private readonly Stopwatch _sinceSample = new();
    private double _lastSeconds;
    private double _offsetSeconds;
    private bool _isInStep;

    /// <summary>Shows sightings until it is cancelled, and then turns the stream off.</summary>
    public void Follow(Action<Sighting> show, CancellationToken cancellation)
    {
        try
        {
            while (true)
            {
                FollowUntilSilent(show, cancellation);

                // A restart ends the stream without a word.
                link.Greet(cancellation);
            }
        }
        catch (OperationCanceledException)
        {
            link.Greet(CancellationToken.None);
        }
        catch (BadInputException)
        {
            link.Greet(CancellationToken.None);
            throw;
        }
    }

    private void FollowUntilSilent(Action<Sighting> show, CancellationToken cancellation)
    {
        var draft = new Draft(Keys.Table);
        draft.ReadFile(Encoding.UTF8.GetBytes(string.Join('\n', link.Settings(cancellation))));
        Settings settings = draft.Settings;
        var seen = new Sighting(link.SettledStatus(cancellation), null, settings[Keys.CellMin] / 1000.0, settings[Keys.CellMax] / 1000.0);
        if (link.Ask($"stream {periodMilliseconds}", cancellation).Error is not null)
        {
            show(seen);
            cancellation.WaitHandle.WaitOne(LongestDelay);
            return;
        }

        _isInStep = false;
        var sinceStatus = Stopwatch.StartNew();
        while (NextSample(settings[Keys.Cells], cancellation) is { } sample)
        {
            IReadOnlyList<string> lines = [];
            if (sample.State != seen.Status.State || sinceStatus.Elapsed > StatusInterval)
            {
                // Rows that were on their way come ahead of the answer.
                lines = link.Order("status", cancellation);
                seen = seen with { Status = new BoardStatus(lines) };
                sinceStatus.Restart();
            }

            foreach (Sample each in lines.Select(line => StreamRow.Parse(line, sample.Volts.Length)).OfType<Sample>().Prepend(sample))
            {
                show(seen with { Sample = Retimed(each) });
            }
        }
    }

    private Sample? NextSample(int cells, CancellationToken cancellation)
    {
        TimeSpan patience = LongestDelay + TimeSpan.FromMilliseconds(periodMilliseconds);
        long began = Stopwatch.GetTimestamp();
        while (link.Port.ReadLine(patience - Stopwatch.GetElapsedTime(began), cancellation) is { } line)
        {
            if (StreamRow.Parse(line, cells) is { } sample)
            {
                return sample;
            }
        }

        return null;
    }

    // Across a break in the stream, the computer's clock stands in for the board's.
    private Sample Retimed(Sample sample)
    {
        if (!_isInStep || sample.Seconds + _offsetSeconds < _lastSeconds)
        {
            _offsetSeconds = _lastSeconds + _sinceSample.Elapsed.TotalSeconds - sample.Seconds;
        }

        (_isInStep, _lastSeconds) = (true, sample.Seconds + _offsetSeconds);
        _sinceSample.Restart();
        return sample with { Seconds = _lastSeconds };
    }
}
