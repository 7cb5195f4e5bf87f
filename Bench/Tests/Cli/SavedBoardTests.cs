using System.Text;

namespace CellBench.Tests.Cli;

public sealed class SavedBoardTests : IDisposable
{
    private static readonly string Clean = File.ReadAllText(Repository.PathOf("boards", "supercap-4s.board"));

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public async Task A_board_in_capitals_with_tabs_CRLF_and_a_byte_order_mark_runs_the_same(string encoding)
    {
        string board = _folder.PathOf("SAVED.BOARD");
        File.WriteAllText(board, Clean.ToUpperInvariant().Replace(" = ", "\t=\u00A0").ReplaceLineEndings("\r\n").TrimEnd(), Encoding.GetEncoding(encoding));
        Assert.Equal(await CellBenchRun.Typed("simulate --seconds 2 --json supercap-4s"), await CellBenchRun.Typed("simulate --seconds 2 --json", board));
    }

    [Theory]
    [InlineData(0, "is empty")]
    [InlineData((32 * 1024) + 1, "larger than 32 KB")]
    public async Task A_file_that_is_empty_or_too_large_is_refused_in_one_line(int bytes, string cause)
    {
        CellBenchRun run = await CellBenchRun.Of("check", _folder.Write("my.board", new string('x', bytes)));
        Assert.Equal(2, run.Status);
        Assert.Contains(cause, Assert.Single(run.Error.TrimEnd().Split('\n')));
    }
}
