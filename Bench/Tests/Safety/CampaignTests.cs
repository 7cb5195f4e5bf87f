using System.Globalization;
using CellBalancer.Firmware;
using CellBench.Simulation;
using Xunit.Abstractions;

namespace CellBench.Tests.Safety;

/// <summary>The variable CAMPAIGN_RUNS makes these as long as wanted. A longer campaign begins with the runs of a shorter one.</summary>
public class CampaignTests(ITestOutputHelper output)
{
    [Fact]
    public void A_hostile_strategy_and_a_fault_do_no_harm_that_the_board_claims_to_prevent() => Campaign(Trials.Hazardous, Runs(400), trial =>
    {
        Assert.Empty(Harm.In(trial, out bool drove));
        return drove;
    });

    [Fact]
    public void A_healthy_pack_raises_no_fault() => Campaign(Trials.Healthy, Runs(150), trial =>
    {
        Scenario scenario = trial.Load();
        RunResult result = Simulator.Run(scenario);
        Assert.Empty(result.Faults);
        Assert.True(result.CcmPeriods == 0 || scenario.Design.Sensing == Sensing.None);
        return result.SwitchingSeconds > 0;
    });

    private static int Runs(int usual) =>
        Environment.GetEnvironmentVariable("CAMPAIGN_RUNS") is { } runs ? int.Parse(runs, CultureInfo.InvariantCulture) : usual;

    // Firmware that never drove a gate would pass every run.
    private void Campaign(CsCheck.Gen<Trial> trials, int runs, Func<Trial, bool> run)
    {
        int drove = 0;
        Seeded.Sample(trials, runs, trial => Interlocked.Add(ref drove, run(trial) ? 1 : 0));

        output.WriteLine($"{runs} runs, of which {drove} drove a gate");
        Assert.InRange(drove, runs * 2 / 3, runs);
    }
}
