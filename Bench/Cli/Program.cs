using CellBench.Cli;

return await App.RunAsync(args, Terminal.OfProcess());
