namespace CellBalancer.Drivers
{
    /// <summary>A board's opened hardware. What the board lacks is null.</summary>
    public sealed class Peripherals
    {
        public IGates Gates;
        public IDigitalPin[] Relays;
        public IDigitalPin DriverEnable;
        public IAnalogInputs CellInputs;
        public IAnalogInputs Thermistor;
        public IAnalogInputs PackCurrent;
        public IDigitalPin Heartbeat;
        public IDigitalPin EnableInput;
        public IDigitalPin FaultOutput;
        public IDisplay Display;
    }
}
