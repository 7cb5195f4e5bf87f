using System;

namespace CellBalancer.Strategies
{
    /// <summary>What a topology can do, and so what a strategy may need.</summary>
    [Flags]
    public enum Abilities
    {
        None = 0,
        Charge = 1,
        Discharge = 2,
        SeveralAtOnce = 4,
        Bleed = 8,

        /// <summary>One pulse serves the pack and the circuit steers the current, so it can run unsensed.</summary>
        SelfSteering = 16,

        BothWaysAtOnce = Charge | Discharge | SeveralAtOnce,
    }
}
