using CellBalancer.Strategies;

namespace CellBalancer.Drivers
{
    /// <summary>Kim and Park's two-switch flyback, with one secondary for each cell.</summary>
    public sealed class SharedFluxBoard : SelfSteeringBoard
    {
        public SharedFluxBoard(ConverterSpec spec, IGates gates, IClock clock)
            : base(spec, gates, clock)
        {
        }

        // The lowest cell resets the core, but never faster than the clamp diodes do, which put the pack across it.
        protected override int PulseLimit(CellBounds bounds, CellLocator ends)
        {
            int pack = Flyback.ToCellSide(bounds.PackHighMillivolts);
            return Integers.Min(
                Flyback.ChargeLimit(bounds.LowMillivolts[ends.Lowest], bounds.PackHighMillivolts),
                Flyback.Limit(pack, pack));
        }

        protected override int CellMicroamps(int duty, CellBounds bounds, CellLocator ends)
        {
            int drive = Flyback.ToCellSide(bounds.PackMillivolts);
            return Flyback.OutputMicroamps(Flyback.InputMicroamps(drive, duty), drive, bounds.Millivolts[ends.Lowest]);
        }
    }
}
