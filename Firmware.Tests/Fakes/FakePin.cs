using CellBalancer.Drivers;

namespace CellBalancer.Tests
{
    internal sealed class FakePin : IDigitalPin
    {
        public bool High;

        public bool Read() => High;

        public void Write(bool high) => High = high;

        public void Toggle() => High = !High;
    }
}
