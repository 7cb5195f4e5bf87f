using CellBalancer.Drivers;

namespace CellBalancer.Firmware
{
    public static class Program
    {
        public static void Main() => new Device(new Esp32Platform(new Esp32Clock())).Run();
    }
}
