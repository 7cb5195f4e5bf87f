using System;
using System.Collections.Generic;
using System.Linq;
using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.ExceptionServices;
using nanoFramework.TestFramework;

namespace CellBench.FirmwareTests
{
    /// <summary>One result line of nanoFramework's test launcher: a data row, or a test method that has none.</summary>
    internal sealed class DeviceTest
    {
        private readonly MethodInfo _method;
        private readonly object[] _arguments;

        private DeviceTest(MethodInfo method, object[] arguments, int row)
        {
            _method = method;
            _arguments = arguments;
            Name = $"{method.ReflectedType.FullName}.{method.Name}.{row}";
        }

        public string Name { get; }

        public static IEnumerable<DeviceTest> FindIn(Assembly assembly) =>
            assembly.GetTypes()
                .Where(type => type.IsDefined(typeof(TestClassAttribute), inherit: false))
                .SelectMany(type => type.GetMethods())
                .SelectMany(method => RowsOf(method).Select((arguments, row) => new DeviceTest(method, arguments, row)));

        public void Run()
        {
            Type[] types = _method.GetParameters().Select(parameter => parameter.ParameterType).ToArray();
            if (!types.SequenceEqual(_arguments.Select((argument, index) => argument?.GetType() ?? types.ElementAtOrDefault(index))))
            {
                throw new ArgumentException($"{Name}: give each value of the row exactly its parameter's type; the device converts none.");
            }

            try
            {
                // The launcher passes no instance, so a test that touches an instance field fails here as it does there.
                Delegate.CreateDelegate(Expression.GetActionType(types), firstArgument: null, _method).DynamicInvoke(_arguments);
            }
            catch (TargetInvocationException wrapper)
            {
                ExceptionDispatchInfo.Throw(wrapper.InnerException);
            }
        }

        private static IEnumerable<object[]> RowsOf(MethodInfo method)
        {
            IEnumerable<object[]> rows = method.GetCustomAttributes<DataRowAttribute>().Select(row => row.MethodParameters);
            return method.IsDefined(typeof(TestMethodAttribute)) ? rows.DefaultIfEmpty(Array.Empty<object>()) : rows;
        }
    }
}
