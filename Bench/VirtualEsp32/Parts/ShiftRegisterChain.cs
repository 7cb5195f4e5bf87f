namespace CellBench.VirtualEsp32;

/// <summary>
/// 74HC595s in series, with a pull-up on their active-low output enable. Output 0 is QA of the register nearest
/// the ESP32, so it holds the last bit sent, and the first byte sent ends in the farthest register.
/// </summary>
public sealed class ShiftRegisterChain
{
    private const int MostRegisters = sizeof(ulong);

    private readonly Esp32Chip _chip;
    private readonly Noise _noise;
    private readonly int _latchPin;
    private readonly int _enablePin;
    private readonly ulong _outputMask;
    private ulong _shifted;
    private ulong _latched;

    public ShiftRegisterChain(Esp32Chip chip, int registers, int dataPin, int clockPin, int latchPin, int enablePin, int seed = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(registers);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(registers, MostRegisters);
        _chip = chip;
        _noise = new Noise(seed, stream: 595);
        _latchPin = latchPin;
        _enablePin = enablePin;
        _outputMask = ulong.MaxValue >> (8 * (MostRegisters - registers));
        PowerUp();
        chip.PoweredUp += PowerUp;
        chip.AfterPinChange += FollowPin;
        chip.Spi.Attach(dataPin, clockPin, bits => _shifted = (_shifted << 8) | bits);
    }

    /// <summary>Raised while <see cref="Outputs"/> still reads as before.</summary>
    public event Action? BeforeChange;

    public event Action? AfterChange;

    /// <summary>One bit for each output that is driven high: none while the outputs are disabled.</summary>
    public ulong Outputs { get; private set; }

    public bool IsEnabled => _chip.IsDriven(_enablePin) && _chip.DutyOn(_enablePin) < 1;

    public bool IsHigh(int output) => ((Outputs >> output) & 1) != 0;

    /// <summary>The part has no power-on reset.</summary>
    private void PowerUp()
    {
        _shifted = _noise.NextBits();
        _latched = _noise.NextBits();
        Show();
    }

    private void FollowPin(int gpio)
    {
        if (gpio == _latchPin && _chip.DutyOn(gpio) > 0)
        {
            _latched = _shifted;
            Show();
        }
        else if (gpio == _enablePin)
        {
            Show();
        }
    }

    private void Show()
    {
        ulong outputs = IsEnabled ? _latched & _outputMask : 0;
        if (outputs != Outputs)
        {
            BeforeChange?.Invoke();
            Outputs = outputs;
            AfterChange?.Invoke();
        }
    }
}
