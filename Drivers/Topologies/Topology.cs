using CellBalancer.Strategies;

namespace CellBalancer.Drivers
{
    /// <summary>A kind of balancing circuit: what it can do, and the board that drives it.</summary>
    public sealed class Topology
    {
        public readonly TopologyId Id;
        public readonly string Name;
        public readonly Abilities Abilities;

        private Topology(TopologyId id, string name, Abilities abilities)
        {
            Id = id;
            Name = name;
            Abilities = abilities;
        }

        /// <summary>In the order of <see cref="TopologyId"/>.</summary>
        public static Topology[] All() => new Topology[]
        {
            new(TopologyId.Bidirectional, "bidirectional", Abilities.BothWaysAtOnce),
            new(TopologyId.MultiWinding, "multi-winding", Abilities.Discharge),
            new(TopologyId.Hybrid, "hybrid", Abilities.Discharge | Abilities.SeveralAtOnce | Abilities.Bleed),
            new(TopologyId.SharedFlux, "shared-flux", Abilities.SelfSteering),
            new(TopologyId.BusCapacitor, "bus-capacitor", Abilities.SelfSteering),
        };

        public bool Can(Abilities abilities) => (Abilities & abilities) == abilities;

        public Board CreateBoard(ConverterSpec spec, Peripherals hardware, IClock clock) => Id switch
        {
            TopologyId.MultiWinding => new FlybackBoard(spec, Abilities, spec.DiodeMillivolts, hardware.Gates, clock),
            TopologyId.Hybrid => new HybridBoard(spec, Abilities, hardware, clock),
            TopologyId.SharedFlux => new SharedFluxBoard(spec, hardware.Gates, clock),
            TopologyId.BusCapacitor => new BusCapacitorBoard(spec, hardware, clock),
            _ => new FlybackBoard(spec, Abilities, 0, hardware.Gates, clock),
        };
    }
}
