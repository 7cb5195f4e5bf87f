using System.Text;
using CellBalancer.Firmware;
using CsCheck;

namespace CellBench.Tests.Robustness;

public class MainLoopTests
{
    private const int StepMicroseconds = 100_000;

    // Cells so large that no movement is expected of them.
    private static LoneChip Balancing => new LoneChip(SampleBoards.Bytes("capacity_f = 100000"), ideal: false).PowerUp().Run(10);

    [Theory]
    [InlineData("noise")]
    [InlineData("x")]
    [InlineData("\n")]
    [InlineData("status\nget\nhelp\nstream 50\nset step_ms 1\nwhat\n")]
    public void Input_that_keeps_the_port_full_never_delays_a_step_or_stops_the_gates(string repeated)
    {
        var flood = repeated == "noise"
            ? Gen.Byte.Array[100_000].Cases(1).Single()
            : Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat(repeated, 100_000 / repeated.Length)));
        var chip = Balancing;
        var fed = 0;
        chip.Waiting = _ => fed += chip.Chip.Uart.Feed(flood.AsSpan(fed));

        for (var step = 0; step < 100; step++)
        {
            var began = chip.Microseconds;
            chip.Run(1);
            Assert.Equal(StepMicroseconds, chip.Microseconds - began);
            Assert.True(chip.IsPulsing);
        }

        Assert.InRange(fed, 2200, flood.Length - 1);
    }

    [Fact]
    public void An_exception_in_a_step_latches_with_the_gates_off()
    {
        var chip = Balancing;
        Assert.True(chip.IsPulsing);
        var healthy = chip.PinVolts;
        chip.PinVolts = _ => throw new InvalidDataException("in the ADC");
        chip.Run(1).PinVolts = healthy;
        AssertLatched(chip, "InvalidDataException: in the ADC");
    }

    [Fact]
    public void An_exception_in_the_console_while_the_gates_run_latches_with_the_gates_off()
    {
        var chip = Balancing;
        chip.Chip.Uart.Sent += _ => throw new InvalidDataException("in the UART");
        chip.Chip.Uart.Feed("get cells\n"u8);
        AssertLatched(chip.Run(1), "InvalidDataException: in the UART");
    }

    [Fact]
    public void An_exception_that_ends_the_program_leaves_the_gates_off()
    {
        var chip = Balancing;
        chip.Waiting = _ =>
        {
            if (chip.IsPulsing)
            {
                throw new InvalidDataException("in the clock");
            }
        };
        chip.Station.Halt();

        Assert.Throws<InvalidDataException>(chip.Device.Run);
        Assert.False(chip.IsPulsing);
    }

    private static void AssertLatched(LoneChip chip, string problem)
    {
        Assert.False(chip.IsPulsing);
        Assert.Equal([problem], chip.Station.Problems);
        Assert.False(chip.Run(50).IsPulsing);
        Assert.Same(Faults.FirmwareError, chip.PowerUp().Run(10).Station.State);
    }
}
