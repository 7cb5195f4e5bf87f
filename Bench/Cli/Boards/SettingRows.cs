using CellBalancer.Firmware;

namespace CellBench.Cli;

/// <summary>The firmware's runtime has no generic collections, so its table cannot be enumerated by itself.</summary>
internal static class SettingRows
{
    public static IEnumerable<Setting> Rows(this SettingTable table) => Enumerable.Range(0, table.Count).Select(index => table[index]);
}
