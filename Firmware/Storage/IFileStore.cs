namespace CellBalancer.Firmware
{
    public interface IFileStore
    {
        /// <summary>Null if there is no such file.</summary>
        byte[] Read(string name);

        /// <summary>Not atomic: a power cut can leave any part of the file.</summary>
        void Write(string name, byte[] bytes);
    }
}
