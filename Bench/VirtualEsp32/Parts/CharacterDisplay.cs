namespace CellBench.VirtualEsp32;

/// <summary>A 16×2 HD44780 display behind a PCF8574: P0 is RS, P1 R/W, P2 E, P3 the backlight, and P4 to P7 the data.</summary>
public sealed class CharacterDisplay : II2cTarget
{
    private const int RegisterSelect = 0x01;
    private const int ReadNotWrite = 0x02;
    private const int Enable = 0x04;
    private const int Backlight = 0x08;

    private readonly Esp32Chip _chip;
    private Hd44780 _controller;
    private byte _port;

    public CharacterDisplay(I2cBus bus, int address = 0x27)
    {
        _chip = bus.Chip;
        PowerUp();
        _chip.PoweredUp += PowerUp;
        bus.Attach(address, this);
    }

    /// <summary>When false, the expander does not acknowledge its address.</summary>
    public bool Answers { get; set; } = true;

    public bool IsBacklit => (_port & Backlight) != 0;

    /// <summary>Transfers lost because the controller was busy. An ideal chip has no bus time, so it loses none.</summary>
    public int WritesWhileBusy => _controller.WritesWhileBusy;

    /// <summary>The sixteen characters that row 0 or 1 shows.</summary>
    public string Line(int row) => _controller.Line(row);

    void II2cTarget.Write(ReadOnlySpan<byte> bytes, double byteMicroseconds)
    {
        for (int index = 0; index < bytes.Length; index++)
        {
            // The controller takes what stood on its pins while E was high, as E falls.
            if ((_port & (Enable | ReadNotWrite)) == Enable && (bytes[index] & Enable) == 0)
            {
                double microseconds = _chip.Microseconds - ((bytes.Length - 1 - index) * byteMicroseconds);
                _controller.Strobe((_port & RegisterSelect) != 0, _port >> 4, microseconds);
            }

            _port = bytes[index];
        }
    }

    void II2cTarget.Read(Span<byte> bytes) => bytes.Fill(_port);

    [System.Diagnostics.CodeAnalysis.MemberNotNull(nameof(_controller))]
    private void PowerUp()
    {
        _port = 0xFF;
        _controller = new Hd44780(_chip.Microseconds, enforcesBusyTimes: !_chip.IsIdeal);
    }
}
