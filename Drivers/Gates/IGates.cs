namespace CellBalancer.Drivers
{
    /// <summary>
    /// The switches of all converters. A converter has one signed duty, in ten-thousandths: above zero it pulses the
    /// charge switch, below zero the discharge switch. So both at once cannot even be asked for.
    /// </summary>
    public interface IGates
    {
        /// <summary>Only ever called on muted gates.</summary>
        void Drive(int[] duty);

        void Mute();
    }
}
