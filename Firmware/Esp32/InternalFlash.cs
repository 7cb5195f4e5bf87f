using System.IO;

namespace CellBalancer.Firmware
{
    public sealed class InternalFlash : IFileStore
    {
        public const string Drive = "I:\\";

        public byte[] Read(string name) => File.Exists(Drive + name) ? File.ReadAllBytes(Drive + name) : null;

        public void Write(string name, byte[] bytes) => File.WriteAllBytes(Drive + name, bytes);
    }
}
