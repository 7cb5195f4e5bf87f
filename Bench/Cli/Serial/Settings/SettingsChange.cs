namespace CellBench.Cli;

/// <summary>A change to a board's settings that ends either saved or undone.</summary>
internal sealed class SettingsChange
{
    private const string Unchanged = "The board's settings are as they were.";

    private readonly BoardLink _link;
    private readonly IReadOnlyList<string> _before;
    private bool _mayHaveApplied;

    /// <summary>Drops any batch that was left open.</summary>
    public SettingsChange(BoardLink link, CancellationToken cancellation)
    {
        _link = link;
        link.Order("abort", cancellation);
        _before = link.Settings(cancellation);
    }

    /// <param name="settings">The lines of a board file, as the firmware writes them.</param>
    public void Replace(IReadOnlyList<string> settings, CancellationToken cancellation) => Make(() =>
    {
        Commit(settings, cancellation);

        // The line has no checksum, and a changed digit can make another valid setting.
        if (settings.Except(_link.Settings(CancellationToken.None)).FirstOrDefault() is { } missing)
        {
            throw new BoardException($"{_link.Port.Name}: '{missing}' did not read back as it was sent; check the cable, and try again");
        }
    });

    public void Calibrate(IEnumerable<int> millivolts) => Make(() => Apply($"calibrate {string.Join(' ', millivolts)}"));

    private void Make(Action change)
    {
        try
        {
            change();
            _link.Order("save", CancellationToken.None);
        }
        catch (Exception error) when (error is BoardException or OperationCanceledException)
        {
            throw new BoardException($"{(error is BoardException ? error.Message : "Interrupted.")}\n{Undo()}");
        }
    }

    private void Commit(IEnumerable<string> settings, CancellationToken cancellation)
    {
        _link.Order("begin empty", cancellation);
        _link.OrderEach(settings.Select(line => "set " + string.Join(' ', line.Split(" = ", 2))), cancellation);
        Apply("commit");
    }

    // From here on Ctrl+C waits: a board left on settings that it had not saved would change at its next reset.
    private void Apply(string command)
    {
        _mayHaveApplied = true;
        _link.Order(command, CancellationToken.None);
    }

    private string Undo()
    {
        try
        {
            _link.Greet(CancellationToken.None);
            _link.Order("abort", CancellationToken.None);
            if (IsChanged() && _before.Count > 0)
            {
                Commit(_before, CancellationToken.None);
            }

            return IsChanged() ? "The change is in force but not saved; a restart undoes it." : Unchanged;
        }
        catch (BoardException)
        {
            return _mayHaveApplied ? "The board has saved either its old settings or the new ones; run this command again." : Unchanged;
        }
    }

    private bool IsChanged() => !_link.Settings(CancellationToken.None).SequenceEqual(_before);
}
