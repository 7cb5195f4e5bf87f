using CellBalancer.Drivers;

namespace CellBalancer.Tests
{
    /// <summary>Gives its millivolts one after another, channel by channel, and fails when they run out.</summary>
    internal sealed class ScriptedInputs : IAnalogInputs
    {
        private readonly int[] _millivolts;
        private int _next;

        public ScriptedInputs(params int[] millivolts) => _millivolts = millivolts;

        public bool Sample(int[] microvolts)
        {
            bool answers = _next < _millivolts.Length;
            for (int channel = 0; answers && channel < microvolts.Length; channel++)
            {
                microvolts[channel] = _millivolts[_next++] * 1000;
            }

            return answers;
        }
    }
}
