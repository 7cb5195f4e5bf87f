using CellBalancer.Firmware;
using nanoFramework.TestFramework;

namespace CellBalancer.Tests
{
    /// <summary>nanoCLR keeps strings as UTF-8 and has string methods of its own, which the desktop's property tests never reach.</summary>
    [TestClass]
    public class NoiseTests
    {
        [TestMethod]
        public void Garbled_commands_are_each_answered_and_never_throw()
        {
            char[] alphabet = "  ==,,;.-+0015aeVm_%µΩ€\u00A0\u2028\uFFFD\u0001\u0085\u3000".ToCharArray();
            string[] stems = "set |set name |set cells |set sense_gain |set strategy |set inductance_uh 1|get |help |pulse 1 |calibrate |x".Split('|');
            Rig rig = Rig.Stopped;
            int random = 1;
            for (int round = 0; round < 500; round++)
            {
                string line = stems[round % stems.Length];
                for (int length = round % 7; length > 0; length--)
                {
                    random = random * 75 % 65537;
                    line += alphabet[random % alphabet.Length];
                }

                string answer = "|" + rig.Ask(line);
                Assert.IsTrue(answer.EndsWith("|ok|") != answer.Contains("|error: "), line);
                Assert.IsFalse(rig.State == Faults.FirmwareError.Name, line);
            }
        }
    }
}
