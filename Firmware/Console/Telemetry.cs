using CellBalancer.Drivers;

namespace CellBalancer.Firmware
{
    /// <summary>The CSV stream. A row that falls due while the port is busy is skipped, never queued.</summary>
    public sealed class Telemetry
    {
        private const int DefaultMilliseconds = 500;

        private readonly Station _station;
        private readonly ConsoleLink _link;
        private long _periodMicroseconds;
        private long _dueAt;

        public Telemetry(Station station, ConsoleLink link)
        {
            _station = station;
            _link = link;
        }

        /// <summary>Duty is above zero to charge, below to discharge, and -100 for a closed bleed relay.</summary>
        public static string Header(int cells)
        {
            string header = "seconds,state";
            foreach (string column in new[] { "_volts", "_duty_percent", "_limit_percent" })
            {
                for (int cell = 1; cell <= cells; cell++)
                {
                    header += ",cell" + Words.Number(cell) + column;
                }
            }

            return header;
        }

        public string Stream(string argument)
        {
            if (argument == "off")
            {
                _periodMicroseconds = 0;
                return null;
            }

            string error = null;
            int[] period = argument is "" or "on" ? new[] { DefaultMilliseconds } : NumberSetting.Whole("period_ms", 50, 3600000).Parse(argument, out error);
            if (period == null || _station.Balancer == null)
            {
                return error ?? _station.State.Words;
            }

            _periodMicroseconds = period[0] * 1000L;
            _dueAt = 0;
            _link.Send(Header(_station.Settings[Keys.Cells]));
            return null;
        }

        public void SendRowIfDue(long now)
        {
            if (_periodMicroseconds == 0 || now < _dueAt || _station.Balancer == null)
            {
                return;
            }

            _dueAt = now - _dueAt < _periodMicroseconds ? _dueAt + _periodMicroseconds : now + _periodMicroseconds;
            Board board = _station.Balancer.Board;
            int[] millivolts = _station.Balancer.Sensor?.Millivolts;
            string volts = string.Empty;
            string duties = string.Empty;
            string limits = string.Empty;
            for (int cell = 0; cell < _station.Settings[Keys.Cells]; cell++)
            {
                volts += millivolts == null ? "," : "," + Words.Number(millivolts[cell], 3);
                duties += "," + Words.Number(board.DutyOf(cell), 2);
                limits += "," + Words.Number(board.LimitOf(cell), 2);
            }

            _link.Send(Words.Number(now / 1000, 3) + "," + _station.State.Name + volts + duties + limits);
        }
    }
}
