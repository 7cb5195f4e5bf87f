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

    [Fact]
    public async Task A_file_past_32_KB_is_refused()
    {
        CellBenchRun run = await CellBenchRun.Of("check", _folder.Write("large.board", Clean.PadRight((32 * 1024) + 1)));
        Assert.Equal(2, run.Status);
        Assert.Contains("larger than 32 KB", run.Error);
    }
}
