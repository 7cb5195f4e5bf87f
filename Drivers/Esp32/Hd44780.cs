using System.Device.I2c;

namespace CellBalancer.Drivers
{
    /// <summary>
    /// A 16×2 display in 4-bit mode behind a PCF8574: P0 is RS, P1 R/W, P2 E, P3 the backlight, P4 to P7 the data.
    /// At the expander's 100 kHz each byte outlasts the controller's 37 µs, so only start-up has to wait.
    /// </summary>
    public sealed class Hd44780 : IDisplay
    {
        private const int RegisterSelect = 0x01;
        private const int Enable = 0x04;
        private const int Backlight = 0x08;

        private const int ClearDisplay = 0x01;
        private const int EntryModeIncrement = 0x06;
        private const int DisplayOn = 0x0C;
        private const int FunctionSetTwoLines = 0x28;
        private const int SetDdramAddress = 0x80;
        private const int SecondLineAddress = 0x40;

        private readonly I2cDevice _device;
        private readonly byte[] _strobe = new byte[3];
        private bool _answers = true;

        // The datasheet's "initializing by instruction", which works from any state.
        public Hd44780(I2cDevice device, IClock clock)
        {
            _device = device;
            clock.Wait(50000);
            for (int attempt = 0; attempt < 3; attempt++)
            {
                SendNibble(0x30, 0);
                clock.Wait(4500);
            }

            SendNibble(0x20, 0);
            Send(FunctionSetTwoLines, 0);
            Send(DisplayOn, 0);
            Send(EntryModeIncrement, 0);
            Send(ClearDisplay, 0);
            clock.Wait(2500);
        }

        public void Show(int line, byte[] characters)
        {
            Send(SetDdramAddress | (line * SecondLineAddress), 0);
            for (int column = 0; column < characters.Length; column++)
            {
                Send(characters[column], RegisterSelect);
            }
        }

        private void Send(int value, int register)
        {
            SendNibble(value & 0xF0, register);
            SendNibble((value << 4) & 0xF0, register);
        }

        // One failure ends it until the next restart: a stuck bus costs a second a transfer, with the gates running.
        private void SendNibble(int highNibble, int register)
        {
            int port = highNibble | register | Backlight;
            _strobe[0] = (byte)port;
            _strobe[1] = (byte)(port | Enable);
            _strobe[2] = (byte)port;
            _answers = _answers && _device.Write(_strobe).Status == I2cTransferStatus.FullTransfer;
        }
    }
}
