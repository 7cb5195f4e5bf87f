using Xunit.Abstractions;

namespace CellBench.FirmwareTests
{
    /// <summary>xunit shows this whole in a case's name, where it would cut a string at fifty characters.</summary>
    public sealed class TestName : IXunitSerializable
    {
        private string _text;

        public TestName()
            : this(string.Empty)
        {
        }

        public TestName(string text) => _text = text;

        public void Serialize(IXunitSerializationInfo info) => info.AddValue(nameof(_text), _text);

        public void Deserialize(IXunitSerializationInfo info) => _text = info.GetValue<string>(nameof(_text));

        public override string ToString() => _text;
    }
}
