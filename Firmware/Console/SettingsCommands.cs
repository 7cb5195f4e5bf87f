using System;

namespace CellBalancer.Firmware
{
    /// <summary>The console's commands on settings. A change is validated with all other settings before any of it applies.</summary>
    internal sealed class SettingsCommands
    {
        private readonly Station _station;
        private readonly ConsoleLink _link;
        private Draft _batch;
        private bool _batchIsEmpty;

        public SettingsCommands(Station station, ConsoleLink link)
        {
            _station = station;
            _link = link;
        }

        public string Get(string key)
        {
            Settings settings = _station.Settings;
            if (settings == null || (key.Length > 0 && Keys.Table.Find(key) == null))
            {
                return settings == null ? States.NoSettings.Words : DescribeUnknown(key);
            }

            for (int index = 0; index < Keys.Table.Count; index++)
            {
                Setting setting = Keys.Table[index];
                if (key.Length == 0 ? settings.Has(setting) : setting.Key == key)
                {
                    _link.Send(new SettingLine(settings, setting));
                }
            }

            return null;
        }

        public string Explain(string key)
        {
            Setting setting = Keys.Table.Find(key);
            if (setting == null)
            {
                return DescribeUnknown(key);
            }

            _link.Send(setting.Key + ": " + setting.Meaning + "; " + setting.Allowed);
            return null;
        }

        /// <summary>Takes "KEY VALUE" or "KEY = VALUE".</summary>
        public string Set(string text)
        {
            int end = text.IndexOfAny(new[] { ' ', '=' });
            if (end <= 0)
            {
                return "type set KEY VALUE";
            }

            string key = Words.Lower(text.Substring(0, end));
            string value = text.Substring(end).Trim();
            value = value.Length > 0 && value[0] == '=' ? value.Substring(1) : value;
            if (!Keys.Table.Covers(key) || (_batch == null && _station.Settings == null))
            {
                return Keys.Table.Covers(key) ? States.NoSettings.Words : "bench. keys describe only the simulated pack";
            }

            if (Keys.Table.Find(key) == null)
            {
                return Words.Quoted(key) + ": " + DescribeUnknown(key);
            }

            // Tried alone first, so that a mistyped value costs neither the batch nor a pause.
            Draft alone = new(Keys.Table);
            alone.Assign(key, value, Problem.Typed);
            if (!alone.IsSound)
            {
                return alone.Problems[0].Text;
            }

            Draft draft = _batch ?? new Draft(_station.Settings);
            draft.Assign(key, value, Problem.Typed);
            return _batch == null ? Apply(draft, false) : null;
        }

        public string Begin(string how)
        {
            if (how is not ("" or "empty"))
            {
                return "type begin, or begin empty to replace every setting";
            }

            _batchIsEmpty = how == "empty" || _station.Settings == null;
            _batch = _batchIsEmpty ? new Draft(Keys.Table) : new Draft(_station.Settings);
            return null;
        }

        /// <summary>A batch that is refused stays open, to be corrected.</summary>
        public string Commit()
        {
            string error = _batch == null ? "there is no batch; type begin" : Apply(new Draft(_batch.Settings), _batchIsEmpty);
            _batch = error == null ? null : _batch;
            return error;
        }

        public void Abort() => _batch = null;

        public string Save()
        {
            if (_station.Settings == null || _batch != null)
            {
                return _batch != null ? "commit or abort the batch first" : States.NoSettings.Words;
            }

            try
            {
                return _station.Save() ? null : "the flash did not keep the settings; the earlier ones still stand";
            }
            catch (Exception exception)
            {
                return "the flash could not be written: " + exception.Message;
            }
        }

        public string Calibrate(string text)
        {
            if (_station.Balancer?.Sensor == null || _station.Running)
            {
                return _station.Balancer?.Sensor == null ? "this board is not reading any cells" : "stop first, so that the cells hold still";
            }

            int cells = _station.Settings[Keys.Cells];
            int[] millivolts = NumberSetting.Whole("cell_mv", 0, 20000, Traits.List).Parse(text, out string error);
            if (millivolts == null || millivolts.Length != cells)
            {
                return "give the millivolts of all " + Words.Number(cells) + " cells, from cell 1 up" + (error == null ? string.Empty : ": " + error);
            }

            _station.Halt();
            Draft draft = new(_station.Settings);
            Calibration.Measure(_station.Balancer.Sensor, millivolts, draft);
            return Apply(draft, false);
        }

        // The search for a likely key takes longer than a control step, so the gates do not run through it.
        private string DescribeUnknown(string key)
        {
            _station.Halt();
            return Keys.Table.DescribeUnknown(key);
        }

        // Nor do they run through the rules.
        private string Apply(Draft draft, bool keepCalibration)
        {
            _station.Halt();
            if (!Rules.Accept(draft))
            {
                Problem[] problems = draft.Problems;
                for (int index = 0; index < problems.Length - 1; index++)
                {
                    _link.Send(problems[index].Text);
                }

                return problems[problems.Length - 1].Text;
            }

            _station.Apply(keepCalibration ? Calibration.CarriedOver(_station.Settings, draft.Settings) : draft.Settings);
            if (_station.Balancer == null)
            {
                _link.Send("# " + States.NeedsRestart.Words);
            }

            return null;
        }
    }
}
