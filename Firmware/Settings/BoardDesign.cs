using CellBalancer.Drivers;
using CellBalancer.Strategies;

namespace CellBalancer.Firmware
{
    /// <summary>Turns valid settings into what drivers and strategies take, which know no keys.</summary>
    public sealed class BoardDesign
    {
        public readonly Settings Settings;

        public BoardDesign(Settings settings) => Settings = settings;

        public int Cells => Settings[Keys.Cells];

        public Topology Topology => Topology.All()[Settings[Keys.Topology]];

        public Strategy Strategy => StrategyCatalog.All()[Settings[Keys.Strategy]];

        public Chemistry Chemistry => (Chemistry)Settings[Keys.Chemistry];

        public Sensing Sensing => (Sensing)Settings[Keys.Sensing];

        public bool HasShiftRegisters => Settings[Keys.GateDrive] == 1;

        public bool HasDividers => Settings[Keys.FrontEnd] == 1;

        /// <summary>The nominal charge between empty and full. A supercapacitor is full at its highest voltage.</summary>
        public long CapacityMicrocoulombs => Chemistry == Chemistry.Supercap
            ? (long)Settings[Keys.Farads] * Settings[Keys.CellMax]
            : Settings[Keys.MilliampHours] * 3600000L;

        public ChargeCurve Curve() => Settings.Has(Keys.SocVolts)
            ? ChargeCurve.FromPermille(Settings.List(Keys.SocVolts), Settings.List(Keys.SocPercents))
            : Chemistry switch
            {
                Chemistry.Nmc => ChargeCurve.Nmc(),
                Chemistry.Lfp => ChargeCurve.Lfp(),
                _ => ChargeCurve.Capacitor(Settings[Keys.CellMax]),
            };

        public Tuning Tuning() => new()
        {
            StartMillivolts = Settings[Keys.Start],
            StopMillivolts = Settings[Keys.Stop],
            ChargeStartPpm = Settings[Keys.SocStart] * 1000,
            ChargeStopPpm = Settings[Keys.SocStop] * 1000,
            EnergyStartPpm = Settings[Keys.EnergyStart] * 1000,
            EnergyStopPpm = Settings[Keys.EnergyStop] * 1000,
            BleedBelowPpm = Settings[Keys.BleedBelow] * 1000,
            DutyPerVolt = Settings[Keys.DutyGain] * 100,
            LeastDuty = Settings[Keys.LeastDuty],
            DutyCeiling = Settings[Keys.Duty],
            HasFixedLosses = Settings[Keys.Efficiency] < Keys.Efficiency.Default,
        };

        public ConverterSpec Converter() => new()
        {
            Cells = Cells,
            FrequencyHertz = Settings[Keys.Frequency],
            DutyCeiling = Settings[Keys.Duty],
            TurnsRatioThousandths = Settings[Keys.TurnsRatio],
            PackSideNanohenries = Settings[Keys.Inductance],
            InductanceTolerancePercent = Settings[Keys.InductanceTolerance],
            DiodeMillivolts = Settings[Keys.Diode],
            LeastEfficiencyPercent = Settings[Keys.Efficiency],
            DcmMarginPercent = Settings[Keys.DcmMargin],
            PeakLimitMilliamps = Settings[Keys.PeakLimit],
            TotalLimitMilliamps = Or(Keys.TotalLimit, 0),
            SharedPulses = HasShiftRegisters,
            BleedMilliohms = Or(Keys.Bleed, 0),
            RelayOnMilliseconds = Settings[Keys.RelayOn] * 100,
            RelayOffMilliseconds = Settings[Keys.RelayOff] * 100,
            SoftStartMilliseconds = Settings[Keys.SoftStart],
        };

        public FrontEnd FrontEnd()
        {
            AdcSpec adc = Sensing == Sensing.Ads1115 ? AdcSpec.Ads1115() : AdcSpec.Esp32();
            adc.GainErrorPpm = Or(Keys.AdcGainError, adc.GainErrorPpm / 100) * 100;
            adc.LinearityMicrovolts = Or(Keys.AdcLinearity, adc.LinearityMicrovolts / 10) * 10;

            int[] calibrationPpm = Settings.Each(Keys.CalibrationGain, Cells);
            for (int channel = 0; channel < calibrationPpm.Length; channel++)
            {
                calibrationPpm[channel] *= 10;
            }

            return new FrontEnd
            {
                Adc = adc,
                Dividers = HasDividers,
                GainPpm = Settings.Each(Keys.SenseGain, Cells),
                OffsetMillivolts = Settings[Keys.SenseOffset],
                TolerancePpm = Settings[Keys.SenseTolerance] * 100,
                NoiseMillivolts = Settings[Keys.Noise],
                CalibrationPpm = Settings.Has(Keys.CalibrationGain) ? calibrationPpm : null,
                CalibrationOffsetMillivolts = Settings.Each(Keys.CalibrationOffset, Cells),
            };
        }

        /// <summary>What an unsensed board takes its limits from: its lowest cell, with the rest of the pack on the others.</summary>
        public CellBounds WorstPack() => CellBounds.Of(Cells, Settings[Keys.WorstCell], Settings.Has(Keys.WorstMean)
            ? ((Settings[Keys.WorstMean] * Cells) - Settings[Keys.WorstCell] + Cells - 2) / (Cells - 1)
            : Settings[Keys.CellMax]);

        public Wiring Wiring() => new()
        {
            Cells = Cells,
            FrequencyHertz = Settings[Keys.Frequency],
            ChargePins = Settings.List(Keys.ChargePins),
            DischargePins = Settings.List(Keys.DischargePins),
            BleedPins = Settings.List(Keys.BleedPins),
            DriverEnablePin = Pin(Keys.DriverEnablePin),
            ShiftDataPin = Pin(Keys.ShiftDataPin),
            ShiftClockPin = Pin(Keys.ShiftClockPin),
            ShiftLatchPin = Pin(Keys.ShiftLatchPin),
            ShiftEnablePin = Pin(Keys.ShiftEnablePin),
            ShiftSparePin = Pin(Keys.ShiftSparePin),
            SensePins = Settings.List(Keys.SensePins),
            HasAds1115 = Sensing == Sensing.Ads1115,
            SdaPin = Pin(Keys.SdaPin),
            SclPin = Pin(Keys.SclPin),
            DisplayAddress = Settings[Keys.Display] switch { 1 => 0x27, 2 => 0x3F, _ => 0 },
            HeartbeatPin = Pin(Keys.HeartbeatPin),
            EnablePin = Pin(Keys.EnablePin),
            FaultPin = Pin(Keys.FaultPin),
            ThermistorPin = Pin(Keys.ThermistorPin),
            CurrentPin = Pin(Keys.CurrentPin),
        };

        private int Pin(Setting setting) => Or(setting, Esp32Pins.None);

        private int Or(Setting setting, int otherwise) => Settings.Has(setting) ? Settings[setting] : otherwise;
    }
}
