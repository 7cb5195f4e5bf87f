namespace CellBalancer.Drivers
{
    /// <summary>A group of ADC channels.</summary>
    public interface IAnalogInputs
    {
        /// <summary>Converts each channel once, to microvolts at its pin. False if any conversion cannot be trusted.</summary>
        bool Sample(int[] microvolts);
    }
}
