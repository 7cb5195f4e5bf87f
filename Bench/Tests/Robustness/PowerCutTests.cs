using CellBench.VirtualEsp32;

namespace CellBench.Tests.Robustness;

public class PowerCutTests
{
    // With no earlier save the old settings are the flashed file's. After two, the save overwrites a whole record.
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void Cutting_power_at_each_byte_of_a_save_leaves_the_old_settings_or_the_new(int earlierSaves)
    {
        for (var bytes = 0; ; bytes++)
        {
            var chip = new LoneChip(SampleBoards.Bytes("start_mv = 50|auto_start = no")).PowerUp();
            for (var save = 0; save < earlierSaves; save++)
            {
                chip.Type($"set start_mv {60 + save}\nsave");
            }

            var old = chip.Station.Settings.ToBoardFile();
            var changed = chip.Type("set start_mv 90\nset temperature_max_c 45").Station.Settings.ToBoardFile();
            Assert.NotEqual(old, changed);

            chip.Chip.Flash.CutPowerAfter(bytes);
            var finished = chip.Type("save").Chip.State == ChipState.Running;
            var found = chip.PowerUp().Station.Settings?.ToBoardFile();
            if (finished)
            {
                Assert.Equal(changed, found);
                Assert.InRange(bytes, changed.Length, int.MaxValue);
                return;
            }

            Assert.True(found == old || found == changed, $"After {bytes} bytes the settings are:\n{found}");
        }
    }
}
