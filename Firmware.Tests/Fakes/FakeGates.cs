using System;
using CellBalancer.Drivers;

namespace CellBalancer.Tests
{
    internal sealed class FakeGates : IGates
    {
        public readonly int[] Duty;

        public FakeGates(int cells) => Duty = new int[cells];

        public void Drive(int[] duty) => duty.CopyTo(Duty, 0);

        public void Mute() => Array.Clear(Duty, 0, Duty.Length);
    }
}
