namespace CellBalancer.Firmware
{
    /// <summary>A line of the answer to "get". To format them all at once would take longer than a control step.</summary>
    internal sealed class SettingLine
    {
        private readonly Settings _settings;
        private readonly Setting _setting;

        public SettingLine(Settings settings, Setting setting)
        {
            _settings = settings;
            _setting = setting;
        }

        public override string ToString() => _settings.Line(_setting);
    }
}
