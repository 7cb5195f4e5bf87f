namespace CellBalancer.Drivers
{
    /// <summary>Two lines of sixteen ASCII characters. A display that is missing or broken is ignored.</summary>
    public interface IDisplay
    {
        void Show(int line, byte[] characters);
    }
}
