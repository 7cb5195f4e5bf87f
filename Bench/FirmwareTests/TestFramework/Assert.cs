using System;

namespace nanoFramework.TestFramework
{
    public static class Assert
    {
        public static void AreEqual(int expected, int actual, string message = "") => AreEqual((object)expected, actual, message);

        public static void AreEqual(long expected, long actual, string message = "") => AreEqual((object)expected, actual, message);

        public static void AreEqual(double expected, double actual, string message = "") => AreEqual((object)expected, actual, message);

        public static void AreEqual(object? expected, object? actual, string message = "") =>
            Require(Equals(expected, actual), $"Expected <{expected}> but got <{actual}>.", message);

        public static void AreNotEqual(int notExpected, int actual, string message = "") => AreNotEqual((object)notExpected, actual, message);

        public static void AreNotEqual(long notExpected, long actual, string message = "") => AreNotEqual((object)notExpected, actual, message);

        public static void AreNotEqual(double notExpected, double actual, string message = "") => AreNotEqual((object)notExpected, actual, message);

        public static void AreNotEqual(object? notExpected, object? actual, string message = "") =>
            Require(!Equals(notExpected, actual), $"Expected anything but <{notExpected}>.", message);

        public static void AreSame(object? expected, object? actual, string message = "") =>
            Require(ReferenceEquals(expected, actual), $"Expected the very object <{expected}> but got <{actual}>.", message);

        public static void IsTrue(bool condition, string message = "") => Require(condition, "Expected true.", message);

        public static void IsFalse(bool condition, string message = "") => Require(!condition, "Expected false.", message);

        public static void IsNull(object? value, string message = "") => Require(value is null, $"Expected null but got <{value}>.", message);

        public static void IsNotNull(object? value, string message = "") => Require(value is not null, "Expected a value but got null.", message);

        public static void Contains(string expected, string? value, string message = "") =>
            Require(value?.Contains(expected, StringComparison.Ordinal) == true, $"Expected <{expected}> in <{value}>.", message);

        public static void DoesNotContains(string notExpected, string? value, string message = "") =>
            Require(value?.Contains(notExpected, StringComparison.Ordinal) == false, $"Expected no <{notExpected}> in <{value}>.", message);

        public static void StartsWith(string expected, string? value, string message = "") =>
            Require(value?.StartsWith(expected, StringComparison.Ordinal) == true, $"Expected <{value}> to start with <{expected}>.", message);

        public static void EndsWith(string expected, string? value, string message = "") =>
            Require(value?.EndsWith(expected, StringComparison.Ordinal) == true, $"Expected <{value}> to end with <{expected}>.", message);

        /// <summary>The type must match exactly: a derived exception fails.</summary>
        public static void ThrowsException(Type exception, Action action, string message = "")
        {
            Type? thrown = Xunit.Record.Exception(action)?.GetType();
            Require(thrown == exception, $"Expected {exception.Name} but got {thrown?.Name ?? "no exception"}.", message);
        }

        private static void Require(bool holds, string failure, string message) => Xunit.Assert.True(holds, $"{failure} {message}");
    }
}
