namespace CellBench.VirtualEsp32;

internal readonly record struct PinOutput(bool IsDriven, double Duty, int Hertz)
{
    public static PinOutput Floating => default;

    public static PinOutput Level(bool high) => new(true, high ? 1 : 0, 0);
}
