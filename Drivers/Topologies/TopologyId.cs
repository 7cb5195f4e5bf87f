namespace CellBalancer.Drivers
{
    public enum TopologyId
    {
        Bidirectional,
        MultiWinding,
        Hybrid,
        SharedFlux,
        BusCapacitor,
    }
}
