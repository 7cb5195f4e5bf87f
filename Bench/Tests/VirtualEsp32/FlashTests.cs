using System.Device.Gpio;
using CellBench.VirtualEsp32;
using static CellBench.Tests.VirtualEsp32.Wiring;

namespace CellBench.Tests.VirtualEsp32;

public class FlashTests
{
    private readonly Esp32Chip _chip = new Esp32Chip().Bind();

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_power_cut_leaves_the_bytes_before_it_and_nothing_after_reaches_flash_or_pins(int bytes)
    {
        byte[] saved = [1, 2, 3];
        _chip.Flash.Deploy(@"I:\a", [9, 9, 9, 9]);
        GpioPin pin = OpenOutput(4);
        _chip.Flash.CutPowerAfter(bytes);

        _chip.Flash.Write(@"I:\a", saved);
        _chip.Flash.Write(@"I:\b", saved);
        pin.Write(PinValue.High);

        Assert.Equal(ChipState.PowerLost, _chip.State);
        Assert.Equal(saved[..bytes], _chip.Flash.Read(@"I:\a"));
        Assert.False(_chip.Flash.Exists(@"I:\b"));
        Assert.False(_chip.IsDriven(4));
    }

    [Fact]
    public void The_count_runs_across_files_and_a_reset_brings_the_flash_back()
    {
        _chip.Flash.CutPowerAfter(4);
        _chip.Flash.Write(@"I:\a", [1, 2, 3]);
        _chip.Flash.Write(@"I:\b", [4, 5, 6]);
        _chip.Reset();
        _chip.Flash.Write(@"I:\c", [7, 8]);

        Assert.Equal([4], _chip.Flash.Read(@"I:\b"));
        Assert.Equal([7, 8], _chip.Flash.Read(@"I:\c"));
        Assert.Equal(6, _chip.Flash.BytesWritten);
    }

    [Fact]
    public void A_folder_carries_files_from_one_run_to_the_next()
    {
        using var folder = new ScratchFolder();
        new Esp32Chip(flashFolder: folder.Root).Flash.Write(@"I:\slot", [1, 2]);

        Assert.Equal([1, 2], new Esp32Chip(flashFolder: folder.Root).Flash.Read(@"I:\slot"));
    }

    [Theory]
    [InlineData("slot")]
    [InlineData(@"D:\slot")]
    [InlineData(@"I:\")]
    [InlineData(@"I:\../slot")]
    public void Only_a_file_on_the_internal_drive_can_be_written(string path)
    {
        Assert.Throws<IOException>(() => _chip.Flash.Write(path, [1]));
        Assert.Throws<IOException>(() => _chip.Flash.Read(path));
    }
}
