using CellBalancer.Firmware;
using nanoFramework.TestFramework;

namespace CellBalancer.Tests
{
    [TestClass]
    public class SlotTests
    {
        // Format 1: sequence 7, tag 3, the body "leak", and zlib's CRC-32 of all that.
        private static byte[] FormatOne => new byte[] { 1, 0, 0, 0, 7, 0, 0, 0, 3, 0, 0, 0, 0x6C, 0x65, 0x61, 0x6B, 0xEE, 0x97, 0xAE, 0x21 };

        [TestMethod]
        public void The_checksum_has_the_standard_check_value() => Assert.IsTrue(Crc32.Of(Words.Utf8("123456789"), 9) == 0xCBF43926);

        [TestMethod]
        public void Format_one_is_written_and_read_byte_for_byte()
        {
            CollectionAssert.AreEqual(FormatOne, new Record(1, 7, 3, Words.Utf8("leak")).ToBytes());
            MemoryFiles files = new();
            files.Write("fault.b", FormatOne);
            Assert.StartsWith("leak, cell 3: ", RestoredFrom(files).Latched.Describe());
        }

        [TestMethod]
        public void Any_flipped_bit_spoils_a_record()
        {
            for (int bit = 0; bit < 8 * FormatOne.Length; bit++)
            {
                byte[] bytes = FormatOne;
                bytes[bit / 8] ^= (byte)(1 << (bit % 8));
                Assert.IsNull(Record.Parse(bytes));
            }
        }

        [TestMethod]
        public void Writes_take_turns_so_that_a_torn_one_leaves_the_one_before()
        {
            MemoryFiles files = new();
            TwoSlots slots = new(files, "x");
            for (uint tag = 1; tag <= 3; tag++)
            {
                Assert.IsTrue(slots.Write(tag, new byte[1]));
                Assert.IsTrue(slots.Read().Tag == tag);
            }

            files.Write("x.a", new byte[5]);
            Assert.IsTrue(slots.Read().Tag == 2);
        }

        [DataRow(int.MaxValue)]
        [DataRow(-1)]
        public void The_sequence_number_may_wrap(int sequence)
        {
            MemoryFiles files = new();
            files.Write("x.b", new Record(1, (uint)sequence, 1, new byte[0]).ToBytes());
            TwoSlots slots = new(files, "x");
            Assert.IsTrue(slots.Write(2, new byte[0]));
            Assert.IsTrue(slots.Read().Tag == 2);
        }

        [TestMethod]
        public void A_fault_that_only_a_later_firmware_knows_still_latches()
        {
            MemoryFiles files = new();
            new TwoSlots(files, "fault").Write(0, Words.Utf8("unheard-of"));
            Assert.IsNotNull(RestoredFrom(files).Latched);
        }

        private static FaultLog RestoredFrom(MemoryFiles files)
        {
            FaultLog log = new();
            new FaultStore(files, log).Restore();
            return log;
        }
    }
}
