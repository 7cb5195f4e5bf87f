using System.Device.Gpio;
using System.Device.I2c;
using System.Device.Pwm;
using CellBench.VirtualEsp32;
using nanoFramework.Hardware.Esp32;

namespace CellBench.Tests.VirtualEsp32;

/// <summary>Opens peripherals on the thread's chip, the way that firmware does.</summary>
internal static class Wiring
{
    private const int DataPin = 21;
    private const int ClockPin = 22;

    public static I2cBus Bus(this Esp32Chip chip) => chip.I2cBusOn(DataPin, ClockPin);

    public static I2cDevice OpenI2c(int address, I2cBusSpeed speed = I2cBusSpeed.FastMode)
    {
        Configuration.SetPinFunction(DataPin, DeviceFunction.I2C1_DATA);
        Configuration.SetPinFunction(ClockPin, DeviceFunction.I2C1_CLOCK);
        return I2cDevice.Create(new I2cConnectionSettings(1, address, speed));
    }

    public static GpioPin OpenOutput(int pin) => new GpioController().OpenPin(pin, PinMode.Output);

    public static PwmChannel StartPwm(int pin, DeviceFunction function, double duty, int hertz = 20_000)
    {
        Configuration.SetPinFunction(pin, function);
        PwmChannel channel = PwmChannel.CreateFromPin(pin, hertz, duty)!;
        channel.Start();
        return channel;
    }
}
