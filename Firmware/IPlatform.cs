using CellBalancer.Drivers;

namespace CellBalancer.Firmware
{
    /// <summary>What the firmware needs of a chip.</summary>
    public interface IPlatform
    {
        IClock Clock { get; }

        IFileStore Files { get; }

        /// <summary>Called once at most, and leaves every gate at zero.</summary>
        Peripherals Open(Wiring wiring);

        ISerialLine OpenConsole();

        void Restart();
    }
}
