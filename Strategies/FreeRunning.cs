namespace CellBalancer.Strategies
{
    /// <summary>For the shared-flux and bus-capacitor circuits, where the lowest cells take the current by themselves.</summary>
    public sealed class FreeRunning : Strategy
    {
        public FreeRunning()
            : base("free-running", "runs the one pulse and lets the circuit steer", Abilities.SelfSteering, new EqualVoltage())
        {
        }

        public override void Choose(Pack pack, int[] effort)
        {
            for (int cell = 0; cell < effort.Length; cell++)
            {
                effort[cell] = Effort.Charge;
            }
        }
    }
}
