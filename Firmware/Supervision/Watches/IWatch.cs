using CellBalancer.Drivers;

namespace CellBalancer.Firmware
{
    /// <summary>
    /// Holds the readings against the charge that was moved. A watch only suspects a cell: a load or a large cell can
    /// look like a fault, so the <see cref="ConverterTest"/> decides.
    /// </summary>
    internal interface IWatch
    {
        /// <summary>Its suspect must be tested before any gate runs again.</summary>
        bool IsUrgent { get; }

        void Account(ChargeFlow flow, long microseconds);

        /// <summary>Takes in new readings. Returns a suspect cell, or <see cref="FaultLog.NoCell"/>.</summary>
        int Update();

        /// <summary>The cell has been tested and no fault was found.</summary>
        void Acquit(int cell);
    }
}
