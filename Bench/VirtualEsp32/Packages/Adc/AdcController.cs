using CellBench.VirtualEsp32;

namespace System.Device.Adc;

public sealed class AdcController
{
    private readonly Esp32Chip _chip = Esp32Chip.Current;

    /// <summary>Takes a channel, not a pin: 0 to 7 are GPIO 36, 37, 38, 39, 32, 33, 34 and 35.</summary>
    public AdcChannel OpenChannel(int channelNumber)
    {
        if (channelNumber is < 0 or >= SarAdc.ChannelCount)
        {
            throw new ArgumentException($"The virtual ESP32 has ADC1's channels, 0 to 7, and no channel {channelNumber}.");
        }

        _chip.Pins.Take(SarAdc.PinOf(channelNumber), PinOutput.Floating);
        return new AdcChannel(_chip, channelNumber);
    }
}
