using System;

namespace CellBalancer.Drivers
{
    /// <summary>What each GPIO of an ESP32-WROOM module is good for.</summary>
    public static class Esp32Pins
    {
        public const int None = -1;

        /// <summary>The console's pins are fixed, so that a board without settings can still say so and be given some.</summary>
        public const int ConsoleReceive = 16;
        public const int ConsoleTransmit = 17;

        public const int Count = 40;

        /// <summary>The outputs that stay quiet through boot, less the console's.</summary>
        public static bool IsQuietOutput(int pin) =>
            pin is 4 or 13 or 18 or 19 or 21 or 22 or 23 or 25 or 26 or 27 or 32 or 33;

        /// <summary>GPIO 14 pulses during boot, which a gate must not and a signal may.</summary>
        public static bool IsOutput(int pin) => IsQuietOutput(pin) || pin == 14;

        public static bool IsInput(int pin) => IsOutput(pin) || IsAnalog(pin);

        public static bool IsAnalog(int pin) => pin is 32 or 33 or 34 or 35 or 36 or 39;

        /// <summary>ADC1 only, since ADC2 does not work beside Wi-Fi.</summary>
        public static int AdcChannelOf(int pin) =>
            IsAnalog(pin) ? (pin >= 36 ? pin - 36 : pin - 28) : throw new ArgumentException("Not an ADC1 pin.");

        /// <summary>Why a pin is not a quiet output, to follow "GPIO n".</summary>
        public static string Describe(int pin) => pin switch
        {
            0 or 2 or 5 or 12 or 15 => "is a strapping pin",
            1 or 3 => "belongs to the debugger",
            >= 6 and <= 11 => "belongs to the flash",
            14 => "pulses during boot",
            ConsoleReceive or ConsoleTransmit => "belongs to the console",
            34 or 35 or 36 or 39 => "is input-only",
            _ => "is not on a WROOM module",
        };
    }
}
