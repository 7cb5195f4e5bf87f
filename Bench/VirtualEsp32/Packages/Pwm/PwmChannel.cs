using CellBench.VirtualEsp32;

namespace System.Device.Pwm;

public sealed class PwmChannel : IDisposable
{
    private const int FullDuty = 10_000;

    private readonly Esp32Chip _chip;
    private readonly int _pin;
    private readonly int _timer;
    private int _channel = Ledc.NoChannel;
    private int _hertz;
    private int _countsPerPeriod;
    private int _dutyTenThousandths;

    private PwmChannel(Esp32Chip chip, int pin, int timer, int frequency, double dutyCycle)
    {
        _chip = chip;
        _pin = pin;
        _timer = timer;
        Frequency = frequency;
        _channel = chip.Ledc.Claim(pin, timer);
        DutyCycle = dutyCycle;
    }

    /// <summary>Also retunes the other channel on this one's timer, without rescaling its duty.</summary>
    public int Frequency
    {
        get => _hertz;
        set
        {
            if (value <= 0)
            {
                throw new ArgumentException("A PWM frequency must be above zero.");
            }

            int countsBefore = _countsPerPeriod;
            _hertz = value;
            _countsPerPeriod = Ledc.CountsPerPeriod(value);
            if (_chip.Ledc.IsStarted && _channel != Ledc.NoChannel)
            {
                // The runtime takes the fifth timer for a high-speed one here, and so retunes the first.
                _chip.Ledc.SetTimer(_timer == 4 ? 0 : _timer, value);
                if (_countsPerPeriod != countsBefore)
                {
                    _chip.Ledc.SetDuty(_channel, DutyCounts);
                }
            }
        }
    }

    /// <summary>
    /// After any channel's <see cref="Stop"/> a write is only stored, even a write of zero. After any channel's
    /// <see cref="Start"/> it is applied, even to a stopped channel.
    /// </summary>
    public double DutyCycle
    {
        get => (double)_dutyTenThousandths / FullDuty;
        set
        {
            if (value is < 0 or > 1)
            {
                throw new ArgumentException("A duty cycle must be from 0 to 1.");
            }

            // NaN passes the runtime's check too, into a cast that C++ leaves undefined. Assume the worst.
            _dutyTenThousandths = double.IsNaN(value) ? FullDuty : (int)(value * FullDuty);
            if (_chip.Ledc.IsStarted)
            {
                _chip.Ledc.SetDuty(_channel, DutyCounts);
            }
        }
    }

    private long DutyCounts => (long)_countsPerPeriod * _dutyTenThousandths / FullDuty;

    /// <summary>Null unless SetPinFunction has given the pin to a PWM function.</summary>
    public static PwmChannel? CreateFromPin(int pin, int frequency = 400, double dutyCyclePercentage = 0.5)
    {
        Esp32Chip chip = Esp32Chip.Current;
        int timer = chip.Functions.PwmTimerOf(pin);
        return timer == PinFunctions.Unmapped ? null : new PwmChannel(chip, pin, timer, frequency, dutyCyclePercentage);
    }

    public void Start()
    {
        _channel = _chip.Ledc.Claim(_pin, _timer);
        _chip.Ledc.Start(_channel, _pin, _timer, _hertz, DutyCounts);
    }

    public void Stop() => _chip.Ledc.Stop(_channel);

    /// <summary>The output runs on.</summary>
    public void Dispose()
    {
        if (_channel != Ledc.NoChannel)
        {
            _chip.Ledc.Release(_channel);
            _channel = Ledc.NoChannel;
        }
    }
}
