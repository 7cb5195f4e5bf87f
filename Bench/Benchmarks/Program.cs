using CellBench.Benchmarks;

// Prints the tables of docs/benchmark.md.
LongRun.Print();
foreach ((string title, Func<int, int, double[]> draw) in new[] { ("Random packs", (Func<int, int, double[]>)Packs.Random), ("One stray cell", Packs.OneStray) })
{
    Console.WriteLine($"\n### {title}\n");
    Console.WriteLine("| Cells | Strategy | Seconds | Joules lost | Final spread, mV | Speed against `combined` | Loss against `combined` |");
    Console.WriteLine("|---|---|---|---|---|---|---|");
    foreach (int cells in new[] { 4, 8, 16 })
    {
        var race = new Race(cells, draw, packs: 150);
        foreach (Standing row in race.Strategies.Select(race.Run).Append(race.RunBound()).Append(race.RunBleed()))
        {
            Console.WriteLine($"| {cells} | {row.Name} | {row.Seconds:F1} | {(row.Joules is double joules ? $"{joules:F1}" : "")} | {row.SpreadMillivolts:F0} "
                + $"| {row.Speed:F2}× | {(row.Loss is double loss ? $"{loss:F2}×" : "")} |");
        }
    }
}
