namespace CellBalancer.Drivers
{
    /// <summary>All time comes from here, so that a bench can run hours in a second.</summary>
    public interface IClock
    {
        long Microseconds { get; }

        /// <summary>Waits at least this long. Zero or less returns at once.</summary>
        void Wait(int microseconds);
    }
}
