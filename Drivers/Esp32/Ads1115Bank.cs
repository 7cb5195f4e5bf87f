namespace CellBalancer.Drivers
{
    /// <summary>Up to four ADS1115s that convert side by side. Channel n is input n mod 4 of chip n / 4.</summary>
    public sealed class Ads1115Bank : IAnalogInputs
    {
        private readonly Ads1115[] _chips;
        private readonly IClock _clock;

        public Ads1115Bank(Ads1115[] chips, IClock clock)
        {
            _chips = chips;
            _clock = clock;
        }

        public bool Sample(int[] microvolts)
        {
            for (int input = 0; input < Ads1115.Inputs && input < microvolts.Length; input++)
            {
                for (int channel = input; channel < microvolts.Length; channel += Ads1115.Inputs)
                {
                    if (!_chips[channel / Ads1115.Inputs].Start(input))
                    {
                        return false;
                    }
                }

                _clock.Wait(Ads1115.ConversionMicroseconds);
                for (int channel = input; channel < microvolts.Length; channel += Ads1115.Inputs)
                {
                    if (!_chips[channel / Ads1115.Inputs].Finish(out int result))
                    {
                        return false;
                    }

                    microvolts[channel] = result;
                }
            }

            return true;
        }
    }
}
