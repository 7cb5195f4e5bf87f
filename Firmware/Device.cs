using System;
using CellBalancer.Drivers;

namespace CellBalancer.Firmware
{
    /// <summary>The main loop: a control step, then the console and the display in the time that is left.</summary>
    public sealed class Device
    {
        private const int BusySliceMicroseconds = 12000;
        private const int IdleSliceMicroseconds = 50000;

        public readonly Station Station;

        private readonly IClock _clock;
        private readonly SerialConsole _console;
        private readonly DisplayPage _display;
        private long _nextStepAt;

        /// <summary>Loads the settings and brings every gate up at zero, before anything else.</summary>
        public Device(IPlatform platform)
        {
            _clock = platform.Clock;
            Station = new Station(platform);
            _console = new SerialConsole(platform.OpenConsole(), Station, platform);
            _display = new DisplayPage(Station);
        }

        /// <summary>No command is waiting to be read or answered.</summary>
        public bool IsConsoleIdle => _console.IsIdle;

        // LEDC outlives an unhandled exception, so even one from the handlers below must pass this.
        public void Run()
        {
            try
            {
                while (true)
                {
                    Step();
                    Idle();
                }
            }
            finally
            {
                Station.Halt();
            }
        }

        public void Step()
        {
            long began = _clock.Microseconds;
            try
            {
                Station.Step();
            }
            catch (Exception exception)
            {
                Station.Fail(exception);
            }

            // A step that overruns must still leave the gates time to run, and the console time to answer.
            int period = Station.StepMicroseconds;
            long earliest = _clock.Microseconds + (period / 4);
            _nextStepAt = began + period > earliest ? began + period : earliest;
        }

        /// <summary>Returns when the next step is due. The work is done in slices, and none begins too late to finish.</summary>
        public void Idle()
        {
            do
            {
                try
                {
                    _console.Serve();
                    _display.Refresh(_clock.Microseconds, _nextStepAt);
                }
                catch (Exception exception)
                {
                    Station.Fail(exception);
                }

                long left = _nextStepAt - _clock.Microseconds;
                int slice = _console.IsIdle ? IdleSliceMicroseconds : BusySliceMicroseconds;
                _clock.Wait(left < slice + BusySliceMicroseconds ? (int)left : slice);
            }
            while (_clock.Microseconds < _nextStepAt);
        }
    }
}
