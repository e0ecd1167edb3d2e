using System;
using System.Reflection;

namespace Levelpipe.Checks
{
    // Runs each public method of Tests. No test framework comes with the SDK, or runs on both .NET and Mono.
    internal static class Program
    {
        internal static void Equal<T>(T wanted, T got)
        {
            if (!Equals(wanted, got))
                throw new InvalidOperationException($"wanted {wanted}, but got {got}");
        }

        internal static void True(bool holds) => Equal(true, holds);

        internal static T Throws<T>(Func<object> action) where T : Exception
        {
            try
            {
                action();
            }
            catch (T thrown)
            {
                return thrown;
            }
            throw new InvalidOperationException($"no {typeof(T).Name} was thrown");
        }

        private static void Main()
        {
            foreach (MethodInfo test in typeof(Tests).GetMethods(BindingFlags.Public | BindingFlags.Static))
            {
                try
                {
                    test.Invoke(null, null);
                    Console.WriteLine($"passed {test.Name}");
                }
                catch (TargetInvocationException failure)
                {
                    Console.WriteLine($"FAILED {test.Name}: {failure.InnerException}");
                }
            }
        }
    }
}
