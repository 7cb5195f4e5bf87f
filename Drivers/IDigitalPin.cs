namespace CellBalancer.Drivers
{
    public interface IDigitalPin
    {
        bool Read();

        void Write(bool high);

        void Toggle();
    }
}
