namespace CellBench.Tests.Serial;

public sealed class PullTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [SkippableFact]
    public async Task A_stream_an_open_batch_and_half_a_command_do_not_reach_the_file()
    {
        using var board = new CabledBoard("supercap-4s");
        string before = await board.Ask("get");
        board.Type("stream 50\nbegin\nset stop_mv 11\ncommit");
        string file = _folder.PathOf("pulled.board");

        CellBenchRun run = await board.Run("pull", file);

        Assert.Equal((0, before + "\n"), (run.Status, File.ReadAllText(file)));
        Assert.Equal([file], Directory.GetFiles(_folder.Root));
        Assert.Equal(0, (await CellBenchRun.Of("check", file)).Status);
    }

    [SkippableFact]
    public async Task A_file_is_replaced_only_with_force_and_only_by_a_sound_reading()
    {
        using var board = new CabledBoard("supercap-4s");
        string file = _folder.Write("my.board", "mine");
        int hits = 0;
        board.FromBoard = line => line == "stop_mv = 8" && ++hits == 1 ? null : line;

        Assert.Equal(2, (await board.Run("pull", file)).Status);
        Assert.Contains("two readings of the settings differ", (await board.Run("pull", file, "--force")).Error);
        Assert.Equal("mine", File.ReadAllText(file));

        Assert.Equal(0, (await board.Run("pull", file, "--force")).Status);
        Assert.Equal((await board.Run("pull")).Output, File.ReadAllText(file));
    }
}
