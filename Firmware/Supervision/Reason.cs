namespace CellBalancer.Firmware
{
    /// <summary>What the balancer is doing, or why it is not: a name for programs, and words for people.</summary>
    public class Reason
    {
        public readonly string Name;
        public readonly string Words;

        /// <summary>Gates may run in this state, and in no other.</summary>
        public readonly bool Drives;

        public Reason(string name, string words, bool drives = false)
        {
            Name = name;
            Words = words;
            Drives = drives;
        }
    }
}
