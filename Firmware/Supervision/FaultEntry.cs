namespace CellBalancer.Firmware
{
    /// <summary>Where one fault stands, from its first sighting to its clearing.</summary>
    public sealed class FaultEntry
    {
        private const long QuietMicroseconds = 3600L * 1000000;

        public readonly Fault Fault;

        private int _stepsSeen;
        private int _returns;
        private bool _seen;
        private long _lastSeenAt;

        public FaultEntry(Fault fault) => Fault = fault;

        /// <summary>The cell or tap, counted from 1; 0 for the whole board.</summary>
        public int Number { get; private set; }

        public bool Standing { get; private set; }

        public bool Latched { get; private set; }

        public int TimesRaised { get; private set; }

        /// <summary>The fault, its place, what was seen, what to do and what clears it.</summary>
        public string Describe() => Fault.Name + (Fault.Place == null ? string.Empty : ", " + Fault.Place + " " + Words.Number(Number))
            + ": " + Fault.Words + "; " + Fault.Advice + "; " + Fault.ClearedBy(Latched);

        internal void See(int number)
        {
            _seen = true;
            if (!Standing && number != Number)
            {
                Number = number;
                _stepsSeen = 0;
            }
        }

        /// <summary>True while there is anything left to follow.</summary>
        internal bool EndStep(long now)
        {
            _stepsSeen = _seen ? _stepsSeen + 1 : 0;
            if (!Standing && _stepsSeen >= Fault.Steps)
            {
                _returns = TimesRaised > 0 && now - _lastSeenAt < QuietMicroseconds ? _returns + 1 : 1;
                Raise(Number, Fault.Latches || _returns >= Fault.MostReturns);
            }

            if (Standing && _seen)
            {
                _lastSeenAt = now;
            }

            Standing &= Latched || now - _lastSeenAt < Fault.ClearSeconds * 1000000L;
            _seen = false;
            return Standing || _stepsSeen > 0;
        }

        internal void Raise(int number, bool latched)
        {
            Number = number;
            Standing = true;
            Latched = latched;
            TimesRaised++;
        }

        internal void Clear()
        {
            Standing = false;
            Latched = false;
            _stepsSeen = 0;
            _returns = 0;
        }
    }
}
