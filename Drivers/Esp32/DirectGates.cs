namespace CellBalancer.Drivers
{
    /// <summary>Every gate on an LEDC channel of its own. A board with one pulse for the pack has one charge pin.</summary>
    public sealed class DirectGates : IGates
    {
        private readonly LedcChannels _channels;
        private readonly int _chargeGates;
        private readonly int _dischargeGates;

        public DirectGates(int[] chargePins, int[] dischargePins, int frequencyHertz)
        {
            _channels = new LedcChannels(chargePins, dischargePins, frequencyHertz);
            _chargeGates = chargePins.Length;
            _dischargeGates = dischargePins.Length;
        }

        public void Drive(int[] duty)
        {
            for (int cell = 0; cell < duty.Length; cell++)
            {
                if (duty[cell] > 0 && cell < _chargeGates)
                {
                    _channels.Set(cell, duty[cell]);
                }
                else if (duty[cell] < 0 && cell < _dischargeGates)
                {
                    _channels.Set(_chargeGates + cell, -duty[cell]);
                }
            }
        }

        public void Mute() => _channels.ZeroAll();
    }
}
