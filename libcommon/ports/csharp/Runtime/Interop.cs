#nullable enable
using System;
using System.Collections;
using System.Collections.Generic;
using System.Runtime.InteropServices;
using System.Text;

namespace Levelpipe
{
    /// <summary>Marks a static method that C calls. IL2CPP and Mono's AOT compiler know it by its name.</summary>
    [AttributeUsage(AttributeTargets.Method)]
    internal sealed class MonoPInvokeCallbackAttribute : Attribute
    {
        public MonoPInvokeCallbackAttribute(Type type) => Type = type;

        public Type Type { get; }
    }

    /// <summary>What leads a static callback back to its object. It is weak, so the object can be collected.</summary>
    internal sealed class Contexts
    {
        private readonly List<GCHandle> handles = new List<GCHandle>();

        internal static T Target<T>(IntPtr context) => (T)GCHandle.FromIntPtr(context).Target!;

        internal IntPtr Add(object target)
        {
            var handle = GCHandle.Alloc(target, GCHandleType.Weak);
            handles.Add(handle);
            return GCHandle.ToIntPtr(handle);
        }

        internal void Free() => handles.ForEach(handle => handle.Free());
    }

    internal static class Bytes
    {
        internal static byte[] Of(string text) => Encoding.UTF8.GetBytes(text);

        /// <summary>As a C string.</summary>
        internal static byte[]? Terminated(string? text) =>
            text == null ? null
            : text.Contains('\0') ? throw new ArgumentException("A name or an option cannot hold a NUL.", nameof(text))
            : Of(text + '\0');

        internal static byte[] Copy(IntPtr bytes, nuint length)
        {
            byte[] copy = new byte[checked((int)length)];
            if (length > 0)
                Marshal.Copy(bytes, copy, 0, copy.Length);
            return copy;
        }
    }

    /// <summary>A list whose items are asked of the library as they are read.</summary>
    internal sealed class View<T> : IReadOnlyList<T>
    {
        private readonly Func<int, T> item;

        internal View(int count, Func<int, T> item) => (Count, this.item) = (count, item);

        public int Count { get; }

        public T this[int index] =>
            index >= 0 && index < Count ? item(index) : throw new ArgumentOutOfRangeException(nameof(index));

        public IEnumerator<T> GetEnumerator()
        {
            for (int i = 0; i < Count; i++)
                yield return item(i);
        }

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }

    internal static class View
    {
        /// <summary>The items of a list that ends at its first null.</summary>
        internal static List<T> UntilNull<T>(Func<int, T?> item) where T : class
        {
            var items = new List<T>();
            while (item(items.Count) is T next)
                items.Add(next);
            return items;
        }
    }
}
