namespace CellBench.Circuit;

public enum TopologyKind
{
    Bidirectional,
    MultiWinding,
    Hybrid,
    SharedFlux,
    BusCapacitor,
}
