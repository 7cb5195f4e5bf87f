namespace CellBalancer.Firmware
{
    public interface ISerialLine
    {
        /// <summary>Takes what has arrived, up to the buffer's size, and never waits.</summary>
        int Read(byte[] buffer);

        void Write(byte[] buffer, int count);
    }
}
