using CellBench.Benchmarks;

// Prints the tables of docs/benchmark.md.
LongRun.Print();
(string, Func<int, int, double[]>, int[])[] races = [("Random packs", Packs.Random, [4, 8, 16]), ("One high cell", Packs.OneHigh, [4, 16]), ("One low cell", Packs.OneLow, [4, 16])];
foreach ((string title, Func<int, int, double[]> draw, int[] sizes) in races)
{
    Console.WriteLine($"\n### {title}\n");
    Console.WriteLine("| Cells | Strategy | Seconds | Joules lost | Final spread, mV | Speed against `combined` | Loss against `combined` |");
    Console.WriteLine("|---|---|---|---|---|---|---|");
    foreach (int cells in sizes)
    {
        var race = new Race(cells, draw, packs: 150);
        foreach (Standing row in race.Strategies.Select(race.Run).Append(race.RunBound()).Append(race.RunBleed()))
        {
            Console.WriteLine($"| {cells} | {row.Name} | {row.Seconds:F1} | {(row.Joules is double joules ? $"{joules:F1}" : "")} | {row.SpreadMillivolts:F0} "
                + $"| {row.Speed:F2}× | {(row.Loss is double loss ? $"{loss:F2}×" : "")} |");
        }
    }
}
