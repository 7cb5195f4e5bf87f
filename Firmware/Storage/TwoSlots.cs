namespace CellBalancer.Firmware
{
    /// <summary>The file system has no atomic replace, so a write goes to the slot that does not hold the newest record.</summary>
    public sealed class TwoSlots
    {
        private readonly IFileStore _files;
        private readonly string _name;

        public TwoSlots(IFileStore files, string name)
        {
            _files = files;
            _name = name;
        }

        /// <summary>Then no power cut can explain that neither slot is whole.</summary>
        public bool WasWrittenTwice => _files.Read(FileOf(1)) != null;

        /// <summary>The newest whole record, or null.</summary>
        public Record Read() => Newest(out _);

        /// <summary>False if the record does not read back.</summary>
        public bool Write(uint tag, byte[] body)
        {
            Record newest = Newest(out int slot);
            Record record = new(Record.CurrentVersion, newest == null ? 1 : unchecked(newest.Sequence + 1), tag, body);
            _files.Write(FileOf(1 - slot), record.ToBytes());
            Record written = Record.Parse(_files.Read(FileOf(1 - slot)));
            return written != null && written.Sequence == record.Sequence;
        }

        private Record Newest(out int slot)
        {
            Record first = Record.Parse(_files.Read(FileOf(0)));
            Record second = Record.Parse(_files.Read(FileOf(1)));
            slot = first != null && (second == null || unchecked((int)(first.Sequence - second.Sequence)) > 0) ? 0 : 1;
            return slot == 0 ? first : second;
        }

        private string FileOf(int slot) => _name + (slot == 0 ? ".a" : ".b");
    }
}
