using CellBench.VirtualEsp32;
using static CellBench.Tests.VirtualEsp32.Wiring;

namespace CellBench.Tests.VirtualEsp32;

public class CharacterDisplayTests
{
    private const int DataRegister = 0x01;
    private const string Blank = "                ";

    private readonly Esp32Chip _chip = new Esp32Chip().Bind();
    private readonly CharacterDisplay _display;

    public CharacterDisplayTests() => _display = new CharacterDisplay(_chip.Bus());

    private static void SendNibble(int nibble, int register = 0)
    {
        int backlit = (nibble << 4) | 0x08 | register;
        OpenI2c(0x27).Write(new[] { (byte)(backlit | 0x04), (byte)backlit });
    }

    private static void Send(int value, int register = 0)
    {
        SendNibble(value >> 4, register);
        SendNibble(value & 0xF, register);
    }

    private static void Print(string text) => text.ToList().ForEach(character => Send(character, DataRegister));

    // The datasheet's figure 24: four bits, two lines, clear, then display on.
    private void Initialize(int powerUpMicroseconds = 40_000, int wakeUpMicroseconds = 4100)
    {
        _chip.Spend(powerUpMicroseconds);
        SendNibble(3);
        _chip.Spend(wakeUpMicroseconds);
        SendNibble(3);
        _chip.Spend(100);
        SendNibble(3);
        SendNibble(2);
        Send(0x28);
        Send(0x01);
        _chip.Spend(1520);
        Send(0x0C);
    }

    [Fact]
    public void Text_shows_at_the_cursor_and_the_second_row_starts_at_address_0x40()
    {
        Initialize();

        Print("2.501 V and then too much");
        Send(0x80 | 0x42);
        Print("resting");

        Assert.Equal(("2.501 V and then", "  resting       "), (_display.Line(0), _display.Line(1)));
        Assert.Equal((0, true), (_display.WritesWhileBusy, _display.IsBacklit));
    }

    [Theory]
    [InlineData(0, 4100)]
    [InlineData(40_000, 0)]
    public void A_hurried_initialization_leaves_it_blank(int powerUpMicroseconds, int wakeUpMicroseconds)
    {
        Initialize(powerUpMicroseconds, wakeUpMicroseconds);

        Print("ok");

        Assert.Equal(Blank, _display.Line(0));
        Assert.NotEqual(0, _display.WritesWhileBusy);
    }

    [Fact]
    public void A_character_sent_while_it_clears_is_lost()
    {
        Initialize();
        Print("old");

        Send(0x01);
        Print("a");
        _chip.Spend(1520);
        Print("b");

        Assert.Equal(("b".PadRight(16), 2), (_display.Line(0), _display.WritesWhileBusy));
    }

    [Fact]
    public void Initializing_again_recovers_from_a_lost_nibble()
    {
        Initialize();
        SendNibble(4, DataRegister);

        Initialize();
        Print("ok");

        Assert.Equal("ok".PadRight(16), _display.Line(0));
    }
}
