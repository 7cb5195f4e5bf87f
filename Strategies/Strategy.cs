namespace CellBalancer.Strategies
{
    /// <summary>Decides which cells to move. It knows no pin and no limit: the supervisor and the board see to those.</summary>
    public abstract class Strategy
    {
        public readonly string Name;
        public readonly string Summary;
        public readonly Abilities Needs;
        public readonly Goal Goal;

        protected Strategy(string name, string summary, Abilities needs, Goal goal)
        {
            Name = name;
            Summary = summary;
            Needs = needs;
            Goal = goal;
        }

        public bool RunsOn(Abilities abilities) => (abilities & Needs) == Needs;

        /// <summary>
        /// Writes an <see cref="Effort"/> for each cell to move; all arrive at rest.
        /// It runs in every control step while the goal is unmet, and must not allocate.
        /// </summary>
        public abstract void Choose(Pack pack, int[] effort);
    }
}
